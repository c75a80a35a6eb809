/** `check PATH…` */
import { lstatSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Config } from '../config/index.js';
import { groupBy } from '../review/result.js';
import { exclusionOf } from '../review/selection.js';
import { reviewFiles } from '../review/tree.js';
import type { Skipped } from '../review/types.js';
import { causeOf, type FolderSnapshot } from '../sources/folder.js';
import { pathFrom, projectRoot, projectSnapshot } from '../sources/project.js';
import { configInFile, configInFolder } from './local-config.js';
import type { Target } from './target.js';

interface Named {
  root: string;
  path: string;
  isFolder: boolean;
}

/** One target for each project that the paths lie in, and a sentence for each path that is bad. */
export async function pathTargets(
  paths: readonly string[],
  configFile: string | undefined,
): Promise<{ targets: Target[]; badPaths: string[] }> {
  const cwd = realpathSync('.');
  const named: Named[] = [];
  const badPaths: string[] = [];
  for (const given of paths.length > 0 ? paths : ['.']) {
    try {
      const real = realpathSync(given);
      const isFolder = statSync(real).isDirectory();
      const root = projectRoot(isFolder ? real : dirname(real), cwd);
      named.push({ root, path: pathFrom(root, real), isFolder });
    } catch (error) {
      badPaths.push(`cannot check ${given}: ${causeOf(error)}`);
    }
  }

  const targets: Target[] = [];
  for (const [root, inRoot] of groupBy(named, (one) => one.root)) {
    const loaded = await (configFile === undefined
      ? configInFolder(root)
      : configInFile(configFile));
    const snapshot = await projectSnapshot(
      root,
      inRoot.map((one) => one.path),
    );
    const { files, left } = select(snapshot, inRoot, loaded.config);
    targets.push({
      loaded,
      snapshot,
      root,
      bytes: files.reduce((sum, path) => sum + sizeOf(join(root, path)), 0),
      async review(options) {
        const result = await reviewFiles(snapshot, files, loaded.config, options);
        return { ...result, skipped: [...left, ...result.skipped] };
      },
      shown: (path) => pathFrom(cwd, join(root, path)) || '.',
    });
  }
  return { targets, badPaths };
}

function select(
  snapshot: FolderSnapshot,
  named: readonly Named[],
  config: Config,
): { files: string[]; left: Skipped[] } {
  const files = new Set<string>();
  const reasons = new Map<string, string>();
  for (const { path: name, isFolder } of named) {
    const listing = isFolder ? snapshot.list(name) : { files: [name], unreadable: [] };
    for (const { path, reason } of listing.unreadable) reasons.set(path, reason);
    for (const path of listing.files) {
      const exclusion = exclusionOf(path, config, name);
      if (!exclusion) files.add(path);
      else if (!exclusion.expected) reasons.set(path, exclusion.reason);
    }
  }
  const left = [...reasons].filter(([path]) => !files.has(path));
  return { files: [...files], left: left.map(([path, reason]) => ({ path, reason })) };
}

function sizeOf(file: string): number {
  try {
    return lstatSync(file).size;
  } catch {
    // Reading it will fail too, and say why.
    return 0;
  }
}
