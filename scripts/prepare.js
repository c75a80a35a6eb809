/** Builds the package when npm installs or packs it from source. */
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';

const INSTALL_HERE = 'npm ci --prefix . --global=false --location=project --ignore-scripts';

// A global or production install leaves out the build tools.
if (!existsSync('node_modules/esbuild')) run(`${INSTALL_HERE} --include=dev`);
run('npm run -s build');
if (process.env._PACOTE_NO_PREPARE_) undoGlobalLink();

/**
 * `npm install --global GIT-URL` prepares its temporary clone with another global install, which
 * puts a link to the clone in the place of the package and its dependencies (npm/cli#8440).
 */
function undoGlobalLink() {
  const home = join(execSync('npm root --global').toString().trim(), 'whilezero');
  if (!existsSync(home) || realpathSync(home) !== realpathSync('.')) return;
  unlinkSync(home);
  mkdirSync(home);
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(home, file));
  run(`${INSTALL_HERE} --omit=dev`, home);
}

/** Standard output is left to npm: `npm pack` prints the file's name there. */
function run(command, cwd = '.') {
  const env = { ...process.env, npm_config_include: undefined };
  execSync(command, { cwd, env, stdio: ['ignore', process.stderr, 'inherit'] });
}
