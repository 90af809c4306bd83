// Prints the entry points, of those named, for which require() gives the very module that import does.
const entries = process.argv.slice(2);
const { gzip } = require('huffkit/gzip');
const pako = require('huffkit/pako');

/** Where there is a default export, Node and Deno wrap the module, to add `__esModule`. */
const isSame = (required, imported) =>
  required === imported ||
  ('default' in imported && Object.keys(imported).every((name) => required[name] === imported[name]));

Promise.all(entries.map((entry) => import(entry))).then((imported) => {
  const sameAsImported = entries.filter((entry, index) => isSame(require(entry), imported[index]));
  const text = pako.ungzip(gzip('required'), { to: 'string' });
  console.log(JSON.stringify({ sameAsImported, text }));
});
