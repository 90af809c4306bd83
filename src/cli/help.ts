/** Lays out command lines and what they do, as the last section of a help text. */
export function examples(purposes: Record<string, string>): string {
  const rows = Object.entries(purposes);
  const width = Math.max(...rows.map(([line]) => line.length));
  return `\nExamples:\n${rows.map(([line, purpose]) => `  ${line.padEnd(width)}  ${purpose}`).join('\n')}`;
}
