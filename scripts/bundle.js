/** Bundles the command and its worker: loading modules one by one would double a small check. */
import { readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

/** What `check` loads, save the native parser and the thread pool. */
const BUNDLED = [
  '@exodus/bytes',
  'commander',
  'diff',
  'fastest-levenshtein',
  'lru-cache',
  'picocolors',
  'yaml',
  'zod',
];

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist/bin', { recursive: true, force: true });
await build({
  entryPoints: { main: 'dist/cli/main.js', worker: 'dist/review/worker.js' },
  outdir: 'dist/bin',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  // Some of the libraries are CommonJS, and require Node's own modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
