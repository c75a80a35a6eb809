import { createPatch } from 'diff';
import { loadConfig } from '../../src/config/index.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import { readPatch } from '../../src/review/patch.js';
import { MemorySnapshot } from '../support/memory-snapshot.js';

const analyser = inProcessAnalyser();

/** Reviews a change to one file with the real rules. With no `base`, the file is new. */
export async function reviewHeader(head: string, { base = '', settings = '', path = 'a.h' } = {}) {
  const { config } = await loadConfig(settings, { name: 'c.yml' });
  const changes = readPatch(createPatch(path, base, head, '', '', { context: 3 }));
  const change = {
    head: new MemorySnapshot({ [path]: head }),
    base: new MemorySnapshot({ [path]: base }),
    files: [{ path, basePath: base ? path : undefined, changes }],
  };
  const result = await reviewChange(change, config, { analyser });
  return { ...result, config, diffs: new Map([[path, { isNew: !base, changes }]]), gaps: [] };
}
