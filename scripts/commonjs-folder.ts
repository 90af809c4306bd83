// A bundler plugin that adds what dist/cjs needs beside its modules.
import type { Rolldown } from 'tsdown';

const FILES = {
  'package.json': '{ "type": "commonjs", "sideEffects": false }\n',
  // The pool looks for the worker one folder above itself. Node starts threads with its own loader, even under Jest.
  'worker.js': "import('../worker.js');\n",
};

export const commonjsFolder: Rolldown.Plugin = {
  name: 'commonjs-folder',
  generateBundle() {
    for (const [fileName, source] of Object.entries(FILES))
      this.emitFile({ type: 'asset', fileName, source });
  },
};
