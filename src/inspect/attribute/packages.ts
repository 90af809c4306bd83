// Which npm package a source lies in, going by its path.

export interface Install {
  name: string;
  /** The package's folder, which differs for each copy that is installed. */
  path: string;
}

/** Sources are URLs, but many tools write paths in which % is only itself. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The innermost node_modules decides, which also suits pnpm's store and Yarn's archives. */
export function installOf(source: string): Install | undefined {
  const folders = decodePath(source).split(/[\\/]/).slice(0, -1);
  const start = folders.lastIndexOf('node_modules') + 1;
  if (start === 0 || start === folders.length || folders[start].startsWith('.')) return undefined;
  const end = start + (folders[start].startsWith('@') ? 2 : 1);
  return { name: folders.slice(start, end).join('/'), path: folders.slice(0, end).join('/') };
}
