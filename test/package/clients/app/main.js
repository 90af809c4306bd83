// Runs the jobs of the module named, and prints which of huffkit's kernels each one called.
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

const called = new Set();
const { Instance } = WebAssembly;
WebAssembly.Instance = class {
  constructor(...args) {
    const { exports } = new Instance(...args);
    this.exports = { ...exports };
    for (const name of ['deflate', 'inflate'].filter((name) => name in exports))
      this.exports[name] = (...values) => {
        called.add(name);
        return exports[name](...values);
      };
  }
};

// With it, isomorphic-git would not ask pako to compress.
delete globalThis.CompressionStream;
// Bundles for a browser expect it.
globalThis.self = globalThis;

const { jobs } = await import(pathToFileURL(process.argv[2]));
const report = {};
for (const [name, job] of Object.entries(jobs(fs))) {
  called.clear();
  await job();
  report[name] = [...called].sort();
}
console.log(JSON.stringify(report));
