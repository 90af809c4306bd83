// The parts of Info-ZIP's command lines that the usual rules for flags would misread.
import { existsSync, readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { attemptNow } from '../../node/files/file-error.ts';

/** Short flags, up to one that takes a value, and that value. */
const CLUSTER = /^-([^-xi]*)(?:([xi])(.*))?$/s;
/** To Info-ZIP each of these is one flag. Read as two, they would delete entries or files. */
const OTHER_FLAGS = /d[bcdgsuv]|mm|DF/;
/** Info-ZIP turns a flag off by a minus after it. Read as `-X --`, `-X-` would make paths of all later flags. */
const NEGATED = /^-[^-xi]+-/;

function translate(command: Command, word: string): string[] {
  if (NEGATED.test(word)) command.error(`unknown option '${word}'`);
  const [, flags, list, value] = CLUSTER.exec(word) ?? [];
  if (flags === undefined || word === '-') return [word];
  const other = OTHER_FLAGS.exec(flags);
  if (other) command.error(`unknown option '-${other[0]}'`);
  const letters = flags.replace('FS', '');
  const words = [...(letters ? [`-${letters}`] : []), ...(letters === flags ? [] : ['--filesync'])];
  if (list === undefined) return words;
  // A value that is attached is the only one, and the words after it are paths again.
  return [
    ...words,
    value === '' ? `-${list}` : `--${list === 'x' ? 'exclude' : 'include'}=${value.replace(/^=/, '')}`,
  ];
}

/** Has the command read `-FS`, `-x=pattern`, and the lone `@` that ends a list of patterns. */
export function readAsInfoZip(command: Command): void {
  const parse = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const words: string[] = [];
    let isInList = false;
    for (const word of args.slice(0, end)) {
      // Any flag ends a list, and this one does nothing else.
      words.push(...(isInList && word === '@' ? ['-X'] : translate(command, word)));
      if (words.at(-1)?.startsWith('-')) isInList = /^(-[xi]|--(ex|in)clude)$/.test(words.at(-1) as string);
    }
    return parse([...words, ...args.slice(end)]);
  };
}

/** To Info-ZIP's `unzip`, a `-x` before the archive means "extract", so `unzip -x a.zip` is common. */
export function readExtractFlag(command: Command): void {
  const parse = command.parseOptions.bind(command);
  command.parseOptions = (args) => {
    const parsed = parse(args);
    const { exclude } = command.opts<{ exclude?: string[] }>();
    if (parsed.operands.length === 0 && exclude?.length === 1) parsed.operands.push(...exclude.splice(0));
    return parsed;
  };
}

export function linesOf(text: string): string[] {
  return text
    .replace(/^\ufeff/, '')
    .split(/[\r\n]+/)
    .filter(Boolean);
}

/** `@file` stands for the lines of that file. `@types/*` is a pattern all the same, as npm has folders of such names. */
export function expandLists(patterns: string[] = []): string[] {
  return patterns.flatMap((pattern) => {
    const path = pattern.slice(1);
    const isList = pattern[0] === '@' && (existsSync(path) || !(/[*?[]/.test(path) || existsSync(pattern)));
    if (!isList) return [pattern];
    const bytes = attemptNow(path, 'read', () => readFileSync(path));
    // Windows PowerShell writes UTF-16 when it redirects.
    return linesOf(bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8'));
  });
}
