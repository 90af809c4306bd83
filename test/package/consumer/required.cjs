const entries = process.argv.slice(2);
const { gzip } = require('huffkit/gzip');

Promise.all(entries.map((entry) => import(entry))).then((imported) => {
  const sameAsImported = entries.filter((entry, index) => require(entry) === imported[index]);
  const text = String(require('node:zlib').gunzipSync(gzip('required')));
  console.log(JSON.stringify({ sameAsImported, text }));
});
