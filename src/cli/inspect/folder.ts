// The files of a build on disk. Nothing is read outside the folders given, or those of the files given.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { dataError } from '../../core/errors.ts';
import { plainName } from '../../inspect/build/paths.ts';
import { asFileError } from '../../node/files/file-error.ts';
import { followLinks } from '../../node/files/sink.ts';
import { printError } from '../display/print.ts';

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Of a path that cannot be looked at, whoever opens it will say what is wrong. */
export const isFolder = (path: string): boolean => followLinks(path)?.isDirectory() === true;

export class BuildFolder {
  /** The innermost folder that holds all that was given. Names count from there. */
  readonly #root: string;
  readonly #paths: string[];
  readonly #allowed: string[];

  constructor(paths: string[]) {
    const folders = paths.map((path) => resolve(isFolder(path) ? path : dirname(path)));
    let [root] = folders;
    while (root !== dirname(root) && !folders.every((folder) => contains(root, folder))) root = dirname(root);
    this.#root = root;
    this.#paths = paths;
    this.#allowed = folders.filter(isFolder).map((folder) => realpathSync(folder));
  }

  nameOf(path: string): string {
    return relative(this.#root, path).replaceAll(sep, '/');
  }

  /** The paths of the files given, and of those in the folders given. */
  list(): string[] {
    return this.#paths.flatMap((path) => (isFolder(path) ? this.#walk(path) : path));
  }

  /**
   * The path of the regular file of that name, if there is one.
   * @throws {HuffkitError} if it lies outside the folders given.
   */
  find(name: string): string | undefined {
    const path = join(this.#root, name);
    let real: string;
    try {
      real = realpathSync(path);
    } catch {
      return undefined;
    }
    if (this.#allowed.some((folder) => contains(folder, real)))
      return statSync(real).isFile() ? path : undefined;
    throw dataError(
      'FORMAT',
      'map_missing',
      0,
      `Its source map, ${name}, leads outside the folder, so it was not read.`,
    );
  }

  #walk(folder: string): string[] {
    try {
      return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : this.#walk(path);
        if (!entry.isFile() && !plainName(path).endsWith('.map'))
          printError(`${path}: Is a link or a special file, so it is not counted.`);
        return entry.isFile() ? path : [];
      });
    } catch (error) {
      throw asFileError(folder, 'read', error);
    }
  }
}
