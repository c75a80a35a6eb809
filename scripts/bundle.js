/** Bundles the command and its worker: loading modules one by one would double a small check. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

/**
 * What `check` loads, save the native parser and the thread pool. Also `p-queue`, whose default
 * export `require` would hide.
 */
const BUNDLED = [
  '@exodus/bytes',
  'commander',
  'diff',
  'fastest-levenshtein',
  'lru-cache',
  'p-queue',
  'picocolors',
  'yaml',
  'zod',
];

const COMMAND = 'dist/bin/command.js';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = {
  bundle: true,
  platform: 'node',
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  logLevel: 'warning',
};

rmSync('dist/bin', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: { main: 'dist/cli/start.js', worker: 'dist/review/worker.js' },
  outdir: 'dist/bin',
  format: 'esm',
});
// The command is a plain script, since V8 stores no bytecode for a module. `start.ts` calls it.
await build({
  ...common,
  entryPoints: ['dist/cli/main.js'],
  outfile: COMMAND,
  format: 'cjs',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: '(function (require, moduleUrl) {' },
  footer: { js: '})' },
});

// V8 would store only the outermost function. It takes bytecode only under its usual flags.
setFlagsFromString('--no-lazy');
const script = new Script(readFileSync(COMMAND, 'utf8'), { filename: COMMAND });
setFlagsFromString('--lazy');
writeFileSync(`${COMMAND}.bytecode`, script.createCachedData());
