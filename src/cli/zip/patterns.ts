// Info-ZIP's wildcards. They are not a shell's globs: `*` and `?` match `/` too, and a leading dot is nothing special.

/** A character, a test of one, or a run of any length. */
type Token = string | ((character: string) => boolean) | typeof RUN;

const RUN = Symbol('*');
const ANY = (): boolean => true;
const NONE = (): boolean => false;
/** No name holds it, so it can stand for a character that is not known. Only `*` and `?` match it. */
const UNKNOWN = '\0';

const TOKEN = /\[[!^]?(?:\\.|[^\]\\])*\]|\\.|\*+|./gsu;
const SET_ITEM = /\\?(.)(?:-\\?(.))?/gsu;

/** `[a-c]` or `[!a-c]`. */
function setOf(text: string): Token {
  const isNegated = /^\[[!^]/.test(text);
  const ranges = Array.from(text.slice(isNegated ? 2 : 1, -1).matchAll(SET_ITEM), ([, first, last]) => [
    first,
    last ?? first,
  ]);
  return (character) =>
    character !== UNKNOWN &&
    ranges.some(([first, last]) => first <= character && character <= last) !== isNegated;
}

function tokensOf(pattern: string): Token[] {
  return Array.from(pattern.matchAll(TOKEN)).flatMap(({ 0: text, index }): Token[] => {
    // Info-ZIP has two stars at the end match at least one character, so `src/**` is not `src/` itself.
    if (text[0] === '*')
      return text.length > 1 && index + text.length === pattern.length ? [ANY, RUN] : [RUN];
    if (text === '?') return [ANY];
    // A set that is not closed, or a backslash that escapes nothing.
    if (text === '[' || text === '\\') return [NONE];
    return [text[0] === '[' ? setOf(text) : text.replace(/^\\/, '')];
  });
}

/** After a mismatch only the last run needs to grow, so many stars cannot make this slow as they can a regular expression. */
function matches(tokens: Token[], name: string[]): boolean {
  let [token, at, lastRun, runEnd] = [0, 0, -1, 0];
  while (at < name.length) {
    const wanted = tokens[token];
    if (wanted === RUN) [lastRun, runEnd] = [token++, at];
    else if (typeof wanted === 'function' ? wanted(name[at]) : wanted === name[at])
      [token, at] = [token + 1, at + 1];
    else if (lastRun === -1) return false;
    else [token, at] = [lastRun + 1, ++runEnd];
  }
  return tokens.slice(token).every((rest) => rest === RUN);
}

/** A list of patterns, which remembers those that have matched. A name also matches itself, whatever marks it holds. */
export class Patterns {
  readonly isEmpty: boolean;
  readonly #unmatched: Set<string>;
  readonly #literals = new Map<string, string[]>();
  readonly #wildcards: { pattern: string; tokens: Token[] }[] = [];

  /** `readings` gives the forms in which a pattern is tried. */
  constructor(patterns: string[], readings: (pattern: string) => string[]) {
    this.isEmpty = patterns.length === 0;
    this.#unmatched = new Set(patterns);
    for (const pattern of this.#unmatched) {
      for (const reading of new Set(readings(pattern))) {
        this.#literals.set(reading, [...(this.#literals.get(reading) ?? []), pattern]);
        if (/[*?[\\]/.test(reading)) this.#wildcards.push({ pattern, tokens: tokensOf(reading) });
      }
    }
  }

  /** Those that nothing has matched so far. */
  get unmatched(): string[] {
    return [...this.#unmatched];
  }

  /** Whether any of the names that one thing goes by matches. */
  matches(...names: string[]): boolean {
    let isMatched = false;
    for (const name of this.isEmpty ? [] : new Set(names)) {
      const characters = this.#wildcards.length > 0 ? [...name] : [];
      const found = this.#wildcards
        .filter(({ tokens }) => matches(tokens, characters))
        .map(({ pattern }) => pattern);
      for (const pattern of [...found, ...(this.#literals.get(name) ?? [])]) {
        this.#unmatched.delete(pattern);
        isMatched = true;
      }
    }
    return isMatched;
  }

  /** Whether all that a folder could hold would match, so that there is no need to look. */
  covers(...folders: string[]): boolean {
    const covering = this.#wildcards.filter(
      ({ tokens }) =>
        tokens.at(-1) === RUN && folders.some((folder) => matches(tokens, [...folder, UNKNOWN])),
    );
    for (const { pattern } of covering) this.#unmatched.delete(pattern);
    return covering.length > 0;
  }
}
