// A bundler plugin that completes dist/cjs.
import type { Rolldown } from 'tsdown';

const FILES = {
  'package.json': '{ "type": "commonjs", "sideEffects": false }\n',
  // The pool looks for the worker one folder above itself. Node starts threads with its own loader, even under Jest.
  'worker.cjs': "require('../worker.cjs');\n",
};

/**
 * The code of src/node is written for Node's globals, which Jest's jsdom hides: it has no `setImmediate`, its
 * timers have no `unref`, and in Jest 29 its signals have no `throwIfAborted`.
 */
const NODE_GLOBALS =
  "const { AbortController, clearTimeout, setImmediate, setTimeout } = require('node:vm').runInThisContext('globalThis');";

export const commonjsFolder: Rolldown.Plugin = {
  name: 'commonjs-folder',
  intro: ({ moduleIds }) => (moduleIds.some((id) => /src.node.[\w/\\-]+\.ts$/.test(id)) ? NODE_GLOBALS : ''),
  generateBundle() {
    for (const [fileName, source] of Object.entries(FILES))
      this.emitFile({ type: 'asset', fileName, source });
  },
};
