// A build's files are named by paths with / between folders, from the build's own folder.

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

/** Drops empty and . parts, and each .. with the folder before it. Those that have none stay in front. */
export function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

export const hasScheme = (url: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/)/i.test(url);

/** The name of the file of which this is a precompressed copy, or else the same. */
export const plainName = (name: string): string => name.replace(/\.(gz|br|zst)$/i, '');
