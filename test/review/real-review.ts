import { createPatch } from 'diff';
import { loadConfig } from '../../src/config/index.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import { readPatch } from '../../src/review/patch.js';
import { MemorySnapshot } from '../support/memory-snapshot.js';

const analyser = inProcessAnalyser();

/** Reviews a change to a.h with the real rules. With no `base`, the file is new. */
export async function reviewHeader(head: string, { base = '', settings = '' } = {}) {
  const { config } = await loadConfig(settings, { name: 'c.yml' });
  const changes = readPatch(createPatch('a.h', base, head, '', '', { context: 3 }));
  const change = {
    head: new MemorySnapshot({ 'a.h': head }),
    base: new MemorySnapshot({ 'a.h': base }),
    files: [{ path: 'a.h', basePath: base ? 'a.h' : undefined, changes }],
  };
  const result = await reviewChange(change, config, { analyser });
  return { ...result, config, diffs: new Map([['a.h', { isNew: !base, changes }]]), gaps: [] };
}
