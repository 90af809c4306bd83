// Long flags may be cut short while they stay unambiguous, as with GNU's getopt_long.
import type { Command } from 'commander';

export function allowAbbreviations(command: Command): void {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (args) => parseOptions(spellOut(args, command));
}

function spellOut(args: string[], command: Command): string[] {
  const result = [...args];
  for (let at = 0; at < args.length && args[at] !== '--'; at++) {
    result[at] = args[at].replace(/^--[^=]+/, (flag) => fullName(flag, command));
    // A value may look like a flag.
    if (awaitsValue(result[at], command)) at++;
  }
  return result;
}

/** An unknown flag stays as it is, for the parser to report. */
function fullName(flag: string, command: Command): string {
  const names = ['--help', ...command.options.flatMap(({ long }) => long ?? [])];
  const matches = names.includes(flag) ? [flag] : names.filter((name) => name.startsWith(flag));
  if (matches.length > 1) command.error(`option '${flag}' is ambiguous: ${matches.sort().join(', ')}`);
  return matches[0] ?? flag;
}

function awaitsValue(arg: string, command: Command): boolean {
  const takesValue = (flag: string): boolean =>
    command.options.some(({ required, short, long }) => required && (flag === short || flag === long));
  if (!/^-[^-]/.test(arg)) return takesValue(arg);
  // In a bundle, whatever follows such a letter is its value.
  const letters = [...arg.slice(1)];
  return letters.findIndex((letter) => takesValue(`-${letter}`)) === letters.length - 1;
}
