/** Builds the package when npm installs or packs it from source. */
import { execSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';

const INSTALL_HERE = 'npm ci --prefix . --global=false --location=project --ignore-scripts';

// First, because npm may still be unpacking dependencies through the link, into this folder.
const globalHome = process.env._PACOTE_NO_PREPARE_ && undoGlobalLink();
// A global or production install leaves out the build tools.
if (!existsSync('node_modules/esbuild')) run(`${INSTALL_HERE} --include=dev`);
run('npm run -s build');
if (globalHome) run(`${INSTALL_HERE} --omit=dev`, globalHome);

/**
 * `npm install --global GIT-URL` prepares its temporary clone with another global install, which
 * puts a link to the clone in the place of the package and its dependencies (npm/cli#8440).
 * Gives the folder that then needs those dependencies again.
 */
function undoGlobalLink() {
  const home = join(execSync('npm root --global').toString().trim(), 'whilezero');
  if (!existsSync(home) || realpathSync(home) !== realpathSync('.')) return undefined;
  unlinkSync(home);
  mkdirSync(home, { recursive: true });
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(home, file));
  return home;
}

/** Standard output is left to npm: `npm pack` prints the file's name there. */
function run(command, cwd = '.') {
  const env = { ...process.env, npm_config_include: undefined };
  execSync(command, { cwd, env, stdio: ['ignore', process.stderr, 'inherit'] });
}
