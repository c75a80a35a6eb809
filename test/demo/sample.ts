import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GitHub } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import { App } from '../support/app.js';

/** Opens the change from base/ to head/ on the stand-in, and has the real App review it. */
export async function reviewSample(): Promise<Pull> {
  const github = await GitHub.start();
  let app: App | undefined;
  try {
    const pull = github
      .createRepository(filesIn('base'), 'acme/firmware')
      .openPull(filesIn('head'));
    app = await App.start(github);
    await app.review(pull);
    return pull;
  } finally {
    await app?.stop('SIGTERM');
    github.stop();
  }
}

function filesIn(name: string) {
  const folder = fileURLToPath(new URL(name, import.meta.url));
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path))]));
}
