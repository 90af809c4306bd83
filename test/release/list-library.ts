// Turns the package's declarations into pins.
import ts from 'typescript';
import { compile, declarationsOf } from './compiler.ts';
import { ENTRIES, load } from './subject.ts';

const program = compile(ENTRIES.map(declarationsOf));
const checker = program.getTypeChecker();
const isOurs = (file) => !file.fileName.includes('/node_modules/');

const declared = ENTRIES.flatMap((entry) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(declarationsOf(entry)));
  return checker.getExportsOfModule(module).map((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    return { entry, name: alias.name, symbol, value: load(entry)[alias.name] };
  });
});

const typeOf = (symbol) => checker.getTypeOfSymbol(symbol);
const isClass = (symbol) => symbol.flags & ts.SymbolFlags.Class;
const isPublic = (node) =>
  !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
const keyOf = (member) => checker.symbolToString(member);
/** Not the private ones, nor those such as `_write`, which only Node's streams call. */
const membersOf = (type) =>
  checker
    .getPropertiesOfType(type)
    .filter(
      ({ name, declarations: [node] = [] }) =>
        node && isOurs(node.getSourceFile()) && isPublic(node) && !/#|^_[a-z]/.test(name),
    );
/** A class whose own constructor is internal seems to have that of its base, which may be Node's. */
const constructorsOf = (symbol) =>
  typeOf(symbol)
    .getConstructSignatures()
    .filter(
      ({ declaration }) => !declaration || (isOurs(declaration.getSourceFile()) && isPublic(declaration)),
    );

function optionsOf(signatures) {
  const options = signatures.flatMap(({ parameters }) => parameters.filter(({ name }) => name === 'options'));
  const members = options.flatMap((parameter) => membersOf(typeOf(parameter).getNonNullableType()));
  return [...new Set(members.map(keyOf))];
}

/** What exists at run time, in lines of `ENTRY NAME KIND KEY...`. */
export function listExports() {
  return declared.flatMap(({ entry, name, symbol, value }) => {
    if (value === undefined) return [];
    const line = (subject, kind, keys) =>
      keys.length > 0 ? [[entry, subject, kind, ...keys].join(' ')] : [];
    const members = isClass(symbol) ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : [];
    return [
      `${entry} ${name} ${typeof value}`,
      ...line(name, 'option', optionsOf([...typeOf(symbol).getCallSignatures(), ...constructorsOf(symbol)])),
      ...line(name, 'static', isClass(symbol) ? membersOf(typeOf(symbol)).map(keyOf) : []),
      ...line(name, 'member', members.map(keyOf)),
      ...members.flatMap((member) =>
        line(`${name}.${member.name}`, 'option', optionsOf(typeOf(member).getCallSignatures())),
      ),
    ];
  });
}

const { NoTruncation, InTypeAlias, UseAliasDefinedOutsideCurrentScope, WriteArrowStyleSignature } =
  ts.TypeFormatFlags;
const STYLE = NoTruncation | UseAliasDefinedOutsideCurrentScope;
const isChoice = (type) => (type.isUnion() ? type.types : [type]).every((part) => part.isStringLiteral());
const expand = (type) => checker.typeToString(type, undefined, STYLE | InTypeAlias);

/**
 * The compiler forgets the name of a `keyof`. Without it, a new choice would fail where it is used.
 * The bundler numbers names that clash, as in `Options$1`, but they are exported without the number.
 */
const withNames = (text) =>
  declared
    .map(({ name, symbol }) => ({ name, type: checker.getDeclaredTypeOfSymbol(symbol) }))
    .filter(({ type }) => isChoice(type) && !type.aliasSymbol)
    .reduce((named, { name, type }) => named.replaceAll(expand(type), name), text.replace(/\$\d+/g, ''));
const show = (type) => withNames(checker.typeToString(type, undefined, STYLE));
const signaturesOf = (signatures, kind?) =>
  signatures.map((signature) =>
    withNames(checker.signatureToString(signature, undefined, STYLE | WriteArrowStyleSignature, kind)),
  );

/** Methods are spelt as properties, whose parameters the compiler compares strictly. */
function spell(type) {
  const calls = signaturesOf(type.getCallSignatures());
  return calls.length > 0 ? calls.map((call) => `(${call})`).join(' & ') : show(type);
}

const isOptional = (member) => member.flags & ts.SymbolFlags.Optional;
const shape = (members, spellType = spell) =>
  `{ ${members.map((member) => `${keyOf(member)}${isOptional(member) ? '?' : ''}: ${spellType(typeOf(member))}`).join('; ')} }`;

/** The types that a caller makes. The rest it only reads, so they may gain members. */
const IS_INPUT = /(Options|Fields|Request|Triple)$/;

/** A function that takes less is assignable to one that takes more, so assigning is not enough. */
function* checkParameters(signatures, list) {
  const parameters = signatures.at(-1)?.parameters ?? [];
  if (parameters.length > 0) yield `${parameters.length} satisfies ${list}['length'];`;
  const options = optionsOf(signatures.slice(-1)).map((key) => `'${key}'`);
  if (options.length > 0)
    yield `[${options.join(', ')}] satisfies (keyof NonNullable<${list}[${parameters.length - 1}]>)[];`;
}

function* checkValue({ name, symbol }) {
  yield `${name} satisfies ${spell(typeOf(symbol))};`;
  yield* checkParameters(typeOf(symbol).getCallSignatures(), `Parameters<typeof ${name}>`);
}

function* checkType({ name, symbol, value }) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const parameters = symbol.declarations[0].typeParameters ?? [];
  const generic = (part) => (parameters.length > 0 ? `<${parameters.map(part).join(', ')}>` : '');
  const self = name + generic((parameter) => parameter.name.text);
  const fits = (from, to) =>
    `${generic((parameter) => parameter.getText())}(x: ${from}): ${to} => x;`.replace(/\bthis\b/g, self);
  if (parameters.length > 0 && parameters.every((parameter) => parameter.default)) yield `(x: ${name}) => x;`;

  const variants = type.isUnion() ? type.types : [type];
  const tag = type.isUnion() && membersOf(type).find((member) => isChoice(typeOf(member)));
  if (type.isUnion() ? !tag : membersOf(type).length === 0) {
    yield fits(expand(type), self);
    return;
  }
  for (const variant of variants) {
    const members = membersOf(variant);
    const subject = tag ? `(${self} & ${shape([variant.getProperty(tag.name)])})` : self;
    if (IS_INPUT.test(name)) yield fits(shape(members), subject);
    // A result may gain choices, as long as it keeps those that it had.
    else
      yield fits(
        subject,
        shape(members, (field) => (isChoice(field) && !field.aliasSymbol ? 'string' : spell(field))),
      );
    for (const member of members.filter((each) => isChoice(typeOf(each)) && !typeOf(each).aliasSymbol))
      yield fits(show(typeOf(member)), `${self}['${member.name}']`);
    // Nothing else would miss an optional member.
    const optional = members.filter(isOptional).map((member) => `'${member.name}'`);
    if (optional.length > 0) yield fits(optional.join(' | '), `keyof ${subject}`);
  }
  if (!isClass(symbol)) return;
  for (const base of foreignBases(type)) yield fits(self, show(base));
  for (const member of membersOf(type))
    yield* checkParameters(typeOf(member).getCallSignatures(), `Parameters<${name}['${member.name}']>`);
  if (value === undefined) return;
  yield* checkParameters(constructorsOf(symbol), `ConstructorParameters<typeof ${name}>`);
  const statics = membersOf(typeOf(symbol));
  if (statics.length > 0) yield `${name} satisfies ${shape(statics)};`;
  for (const signature of signaturesOf(constructorsOf(symbol), ts.SignatureKind.Construct))
    yield `${name} satisfies ${signature}; (class extends ${name} {});`;
}

const foreignBases = (type) =>
  (checker.getBaseTypes(type.target ?? type) ?? []).flatMap((base) =>
    isOurs(base.symbol.declarations[0].getSourceFile()) ? foreignBases(base) : [base],
  );

/** Types that signatures name but no entry point exports. They may be renamed, so the pin has copies. */
function copyHiddenTypes(lines, scope) {
  const printer = ts.createPrinter({ removeComments: true });
  const hidden = program
    .getSourceFiles()
    .filter(isOurs)
    .flatMap((file) => file.statements)
    .filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
    .filter((node) => !scope.some(({ name }) => name === node.name.text));
  const copies = [];
  for (;;) {
    const words = new Set([...lines, ...copies].join(' ').match(/\w+/g));
    const next = hidden.findIndex((node) => words.has(node.name.text));
    if (next < 0) return copies;
    const [node] = hidden.splice(next, 1);
    copies.push(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/\s+/g, ' '));
  }
}

/**
 * A program that compiles as long as each export can be used as it is declared now. It spells out one level
 * of each and names the package's own types below that. A whole copy of the declarations would not do: no
 * class with private fields is assignable to its copy, and one new error code would fail every signature.
 */
export function writeTypeChecks(entries) {
  const scope = declared.filter(({ entry, name }) => entries.includes(entry) && name !== 'default');
  const homeOf = (name) => scope.find((item) => item.name === name);
  const imports = entries.map((entry, index) => {
    const names = scope
      .filter((item) => item.entry === entry)
      .map((item) => {
        const name = homeOf(item.name) === item ? item.name : `${item.name} as ${item.name}$${index}`;
        return item.value === undefined ? `type ${name}` : name;
      });
    return `import { ${names.join(', ')} } from '${entry}';`;
  });
  const checks = scope.flatMap((item) => {
    const { entry, name, symbol, value } = item;
    const home = homeOf(name);
    if (home.symbol !== symbol)
      throw new Error(`${home.entry} and ${entry} mean different things by ${name}`);
    if (home !== item) return value ? [`${name}$${entries.indexOf(entry)} satisfies typeof ${name};`] : [];
    return symbol.flags & ts.SymbolFlags.Type ? [...checkType(item)] : [...checkValue(item)];
  });
  return [
    '// Written by ../freeze.ts. It is compiled, never run.',
    "import type { Duplex } from 'node:stream';",
    ...imports,
    ...copyHiddenTypes(checks, scope),
    ...checks,
  ];
}
