/** `check - --stdin-filename PATH`: an editor's unsaved text, in the place of that file. */
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { exclusionOf } from '../review/selection.js';
import { reviewFiles } from '../review/tree.js';
import { FolderSnapshot } from '../sources/folder.js';
import { overlay } from '../sources/overlay.js';
import { pathFrom, projectRoot, projectSnapshot } from '../sources/project.js';
import { configOfFolder } from './local-config.js';
import { pathShower } from './path-targets.js';
import { setUp } from './project-setup.js';
import { type Target, type TargetOptions, withRewritten } from './target.js';
import { UsageError } from './terminal.js';

export interface StdinTarget extends Target {
  /** A temporary file that holds the text, where any thread can read it and `--fix` rewrite it. */
  copy: string;
}

export async function stdinTarget(name: string, options: TargetOptions): Promise<StdinTarget> {
  const file = join(realPathOf(dirname(resolve(name))), basename(resolve(name)));
  const root = projectRoot(dirname(file), realpathSync('.'));
  const path = pathFrom(root, file);
  if (path === '') throw new UsageError(`--stdin-filename ${name} names no file`);

  const text = await buffer(process.stdin);
  const folder = mkdtempSync(join(tmpdir(), 'whilezero-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  const copy = join(folder, path);
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(copy, text);

  const onDisk = await projectSnapshot(root, [path]);
  const project = {
    root,
    loaded: await configOfFolder(root, options),
    snapshot: overlay(onDisk, new FolderSnapshot(folder), new Set([path])),
  };
  const { loaded, snapshot } = await setUp(project, [path], options);
  const exclusion = exclusionOf(path, loaded.config, options.forceExclude ? '' : path);
  return {
    loaded,
    snapshot,
    root: folder,
    copy,
    bytes: text.length,
    async review(reviewOptions, rewritten) {
      const current = withRewritten(snapshot, rewritten);
      if (!exclusion) return reviewFiles(current, [path], loaded.config, reviewOptions);
      const skipped = [{ path, reason: exclusion.reason, onPurpose: true }];
      return { findings: [], groups: [], skipped, reviewed: [] };
    },
    shown: pathShower(root, options),
  };
}

/** The folder of a file that was never saved may not exist yet. */
function realPathOf(folder: string): string {
  if (existsSync(folder)) return realpathSync(folder);
  return join(realPathOf(dirname(folder)), basename(folder));
}
