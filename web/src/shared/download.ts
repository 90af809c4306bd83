/** Long enough for the browser to have begun reading the blob, even behind a "Save as" dialog. */
const KEEP_MS = 60_000;

/** Offers data as a file to save. */
export function download(name: string, data: string | Blob, type = 'application/octet-stream'): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([data], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
