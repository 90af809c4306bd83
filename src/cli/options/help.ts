/** The width to which Commander wraps the rest of the help, unless a terminal has another. */
const HELP_WIDTH = 80;

/** Lays out command lines and what they do, as the last section of a help text: side by side if that fits. */
export function examples(purposes: Record<string, string>): string {
  const rows = Object.entries(purposes);
  const width = Math.max(...rows.map(([line]) => line.length));
  const beside = rows.map(([line, purpose]) => `  ${line.padEnd(width)}  ${purpose}`);
  const below = rows.map(([line, purpose]) => `  ${line}\n      ${purpose}`);
  return `\nExamples:\n${(beside.every((row) => row.length <= HELP_WIDTH) ? beside : below).join('\n')}`;
}
