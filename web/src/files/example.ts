// The built-in example: this view's own source files, joined into a bundle with a source map.

export interface Upload {
  file: File;
  sourceMap?: File;
  isExample?: boolean;
}

export async function loadExample(): Promise<Upload> {
  const { SOURCES } = await import('./example-sources.ts');
  let line = 0;
  const sections = Object.entries(SOURCES).map(([path, text]) => {
    const offset = { line, column: 0 };
    const lineCount = text.split('\n').length - 1;
    line += lineCount;
    // "AAAA" maps a line to the source's first, and each "AACA" to the one after.
    const mappings = `AAAA${';AACA'.repeat(lineCount - 1)}`;
    return { offset, map: { version: 3, sources: [path.replace('./', '')], names: [], mappings } };
  });
  return {
    file: new File(Object.values(SOURCES), 'example.txt'),
    sourceMap: new File([JSON.stringify({ version: 3, sections })], 'example.txt.map'),
    isExample: true,
  };
}
