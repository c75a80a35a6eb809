/** Puts some files of a commit on disk for another tool, with the headers that whilezero finds. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CFile } from '../../src/c/file.js';
import { GitSnapshot } from '../../src/sources/git-snapshot.js';
import { IncludeGraph, readIncludes } from '../../src/sources/include-graph.js';
import { SourceStore } from '../../src/sources/store.js';

export interface Selection {
  clone: string;
  commit: string;
  files: readonly string[];
  withHeaders: boolean;
}

export async function inScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'whilezero-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Gives the folders in which the headers are found. */
export async function checkOut(selection: Selection, folder: string): Promise<string[]> {
  const { clone, commit, files, withHeaders } = selection;
  const store = new SourceStore(new GitSnapshot(clone, commit));
  const graph = new IncludeGraph();
  await store.eachText(files, (path, result) => {
    if ('text' in result) graph.add(result.ref, new CFile(path, result.text));
  });
  if (withHeaders) await readIncludes(graph, store, []);

  const headers = files.flatMap((file) => graph.headersOf(file).refs.map(({ path }) => path));
  const paths = [...new Set([...files, ...headers])];
  const includeDirs = new Set<string>();
  await store.eachText(paths, (path, result) => {
    if ('reason' in result) return;
    mkdirSync(join(folder, dirname(path)), { recursive: true });
    writeFileSync(join(folder, path), result.text);
    for (const { name } of new CFile(path, result.text).includes) {
      const header = paths.find((one) => `/${one}`.endsWith(`/${name}`));
      if (header) includeDirs.add(header.slice(0, -name.length) || '.');
    }
  });
  return [...includeDirs];
}
