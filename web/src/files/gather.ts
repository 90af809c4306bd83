// The files that are chosen or dropped, by their paths.

export type Files = Map<string, File>;

/** The paths of one folder's files count from within it. */
function withinFolder(entries: [string, File][]): Files {
  const folders = new Set(entries.map(([path]) => path.slice(0, path.indexOf('/') + 1)));
  const [shared = ''] = folders.size === 1 ? folders : [];
  return new Map(entries.map(([path, file]) => [path.slice(shared.length), file]));
}

export function chosenFiles(files: File[]): Files {
  return withinFolder(files.map((file) => [file.webkitRelativePath || file.name, file]));
}

async function filesBelow(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...callbacks) => (entry as FileSystemFileEntry).file(...callbacks));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][][] = [];
  // A folder is listed in batches, of which the last is empty.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...callbacks) => reader.readEntries(...callbacks));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.map(filesBelow))));
  }
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<Files> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenFiles([...files]);
  return withinFolder((await Promise.all(entries.map(filesBelow))).flat());
}
