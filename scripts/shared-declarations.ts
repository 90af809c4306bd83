// A bundler plugin that makes one set of declarations serve `import` and `require`, in old compilers too.
// With two sets, a class with private fields would be two types, though Node loads it once.
import { basename } from 'node:path';
import type { Rolldown } from 'tsdown';

/** TypeScript's default `lib` is ES5 before version 6, and has no `Map` or iterators. */
const LIBRARY = '/// <reference lib="es2018" />\n';

/** From the start of a class to its `#private` mark, which is always the first member. */
const PRIVATE_MARK = /(\bclass (\w+)(?:(?!\bclass ).)*?\{\n\s*)#private;/gs;

function forOldCompilers(code: string): string {
  return (
    code
      // Typed arrays take no type argument before TypeScript 5.7. These spellings mean the same from then on.
      .replace(/\b(\w+\d+Array)<ArrayBuffer>/g, "ReturnType<$1['slice']>")
      .replace(/\b(\w+\d+Array)<ArrayBufferLike>/g, '$1')
      // The target ES5 refuses `#private`. Any private member keeps a class apart from its look-alikes.
      .replace(PRIVATE_MARK, "$1private '#$2';")
  );
}

/** An ES module may take its types from CommonJS, but not the other way round. */
function reexport(fileName: string, hasDefault: boolean): string {
  const from = `'./cjs/${basename(fileName, '.d.ts')}.js'`;
  const named = `export * from ${from};\n`;
  // Under `nodenext`, `export { default } from` would give the whole CommonJS module.
  return hasDefault ? `${named}import entry = require(${from});\nexport default entry.default;\n` : named;
}

/** Moves the declarations to cjs/, and leaves a file for each entry point that exports them again. */
export const sharedDeclarations: Rolldown.Plugin = {
  name: 'shared-declarations',
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      const emit = (fileName: string, source: string): string =>
        this.emitFile({ type: 'asset', fileName, source });
      for (const [fileName, chunk] of Object.entries(bundle)) {
        if (chunk.type !== 'chunk' || !fileName.endsWith('.d.ts')) continue;
        emit(`cjs/${fileName}`, LIBRARY + forOldCompilers(chunk.code));
        if (fileName.startsWith('lib/')) delete bundle[fileName];
        else chunk.code = reexport(fileName, chunk.exports.includes('default'));
      }
    },
  },
};
