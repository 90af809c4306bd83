// Info-ZIP's wildcards: `*` and `?` match `/` too, and `[a-c]` or `[!a-c]` is one of a set.

const TOKEN = /\[[!^]?[^\]]+\]|\*+|./gsu;

function translate(token: string): string {
  if (token[0] === '*') return '.*';
  if (token === '?') return '.';
  if (token.length > 2 && token[0] === '[') return token.replaceAll('\\', '\\\\').replace('[!', '[^');
  return token.replace(/[\\^$.|+()[\]{}]/, '\\$&');
}

/** A name also matches itself, whatever marks it holds. */
export function matcherOf(pattern: string): (name: string) => boolean {
  const plain = pattern.replace(/^(\.\/)+/, '');
  try {
    const expression = new RegExp(`^${plain.replace(TOKEN, translate)}$`, 'su');
    return (name) => name === plain || expression.test(name);
  } catch {
    return (name) => name === plain;
  }
}

export function matcherOfAny(patterns: string[] = []): (name: string) => boolean {
  const matchers = patterns.map(matcherOf);
  return (name) => matchers.some((matches) => matches(name));
}
