/** `check PATH…` */
import { lstatSync, realpathSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { groupBy } from '../c/memo.js';
import type { Config } from '../config/index.js';
import { exclusionOf } from '../review/selection.js';
import { reviewFiles } from '../review/tree.js';
import type { Skipped } from '../review/types.js';
import { causeOf, type FolderSnapshot } from '../sources/folder.js';
import {
  isInside,
  pathFrom,
  projectRoot,
  projectSnapshot,
  repositoryRoot,
} from '../sources/project.js';
import { configOfFolder } from './local-config.js';
import { setUp } from './project-setup.js';
import { type Target, type TargetOptions, withRewritten } from './target.js';

interface Named {
  root: string;
  path: string;
  isFolder: boolean;
}

/** One target for each project that the paths lie in, and a sentence for each path that is bad. */
export async function pathTargets(
  paths: readonly string[],
  options: TargetOptions = {},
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
    const found = await configOfFolder(root, options);
    const folder = await projectSnapshot(
      root,
      inRoot.map((one) => one.path),
    );
    const { files, left } = select(folder, inRoot, found.config, options);
    const project = { root, loaded: found, snapshot: folder };
    const { loaded, snapshot } = await setUp(project, files, options);
    targets.push({
      loaded,
      snapshot,
      root,
      bytes: files.reduce((sum, path) => sum + sizeOf(join(root, path)), 0),
      async review(reviewOptions, rewritten) {
        const current = withRewritten(snapshot, rewritten);
        const result = await reviewFiles(current, files, loaded.config, reviewOptions);
        return { ...result, skipped: [...left, ...result.skipped] };
      },
      shown: pathShower(root, options),
    });
  }
  return { targets, badPaths };
}

export function pathShower(root: string, { fromRepository }: TargetOptions): Target['shown'] {
  const cwd = realpathSync('.');
  const top = repositoryRoot(root) ?? (isInside(root, cwd) ? root : cwd);
  return (path) => pathFrom(fromRepository ? top : cwd, join(root, path)) || '.';
}

function select(
  snapshot: FolderSnapshot,
  named: readonly Named[],
  config: Config,
  { forceExclude }: TargetOptions,
): { files: string[]; left: Skipped[] } {
  const files = new Set<string>();
  const left = new Map<string, Skipped>();
  for (const { path: name, isFolder } of named) {
    const listing = isFolder ? snapshot.list(name) : { files: [name], unreadable: [] };
    for (const folder of listing.unreadable) left.set(folder.path, folder);
    for (const path of listing.files) {
      const exclusion = exclusionOf(path, config, forceExclude ? '' : name);
      if (!exclusion) files.add(path);
      else if (!exclusion.expected)
        left.set(path, { path, reason: exclusion.reason, onPurpose: true });
    }
  }
  return { files: [...files], left: [...left.values()].filter(({ path }) => !files.has(path)) };
}

function sizeOf(file: string): number {
  try {
    return lstatSync(file).size;
  } catch {
    // Reading it will fail too, and say why.
    return 0;
  }
}
