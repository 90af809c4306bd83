import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vite';

/** The site loads only its own files, and may compile WebAssembly, start workers and read its own blobs. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self'",
  "img-src 'self' blob: data:",
  "worker-src 'self' blob:",
  "connect-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page, so that it holds on any host. Only in a build, as Vite's own server injects styles. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY } },
  ],
};

/** The site holds the library, so a copy that is hosted elsewhere needs the library's notices too. */
const libraryNotices: Plugin = {
  name: 'library-notices',
  apply: 'build',
  generateBundle() {
    const fileName = 'THIRD-PARTY-NOTICES.md';
    this.emitFile({
      type: 'asset',
      fileName,
      source: readFileSync(resolve(import.meta.dirname, '../dist', fileName)),
    });
  },
};

// 'huffkit/codes' and the like resolve through the package's own `exports`, so tsdown must run first.
export default defineConfig({
  base: './',
  logLevel: 'warn',
  plugins: [contentSecurityPolicy, libraryNotices],
  worker: { format: 'es' },
  build: {
    outDir: resolve(process.env.HUFFKIT_WEB_DIR ?? resolve(import.meta.dirname, '../dist/web')),
    emptyOutDir: true,
    license: { fileName: 'licenses.md' },
    modulePreload: { polyfill: false },
  },
});
