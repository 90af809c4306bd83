// Bundler plugins that swap the inlined kernels for another of the forms in src/generated.
import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Rolldown } from 'tsdown';

function redirect(source: string, form: string): string | undefined {
  const name = /\/generated\/(\w+)\.ts$/.exec(source)?.[1];
  return name && resolve('src/generated', form, `${name}.js`);
}

export const plainKernels: Rolldown.Plugin = {
  name: 'plain-kernels',
  resolveId: (source) => redirect(source, 'plain'),
};

/** The `.wasm` files stay imports, and are copied beside the bundle. */
export const precompiledKernels: Rolldown.Plugin = {
  name: 'precompiled-kernels',
  resolveId(source) {
    if (!source.endsWith('.wasm')) return redirect(source, 'precompiled');
    const fileName = basename(source);
    this.emitFile({
      type: 'asset',
      fileName,
      source: readFileSync(resolve('src/generated/precompiled', fileName)),
    });
    return { id: `./${fileName}`, external: true };
  },
};

/** Leaves the modules of src/core/shared.ts to the main build's copy, which is at `path` from this one. */
export function sharedCore(path: string): Rolldown.Plugin {
  const list = readFileSync('src/core/shared.ts', 'utf8');
  const modules = [...list.matchAll(/from '(.*)'/g)].map(([, name]) => resolve('src/core', name));
  return {
    name: 'shared-core',
    resolveId(source, importer) {
      if (!importer || !modules.includes(resolve(dirname(importer), source))) return undefined;
      return { id: path, external: true };
    },
  };
}
