import { createPatch } from 'diff';
import { loadConfig } from '../../src/config/index.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import { readPatch } from '../../src/review/patch.js';
import { SearchableSnapshot } from '../support/memory-snapshot.js';

const analyser = inProcessAnalyser();

/** Reviews a change to one file with the real rules. With no `base`, the file is new. */
export async function reviewHeader(
  head: string,
  { base = '', settings = '', path = 'a.h', untouched = {} } = {},
) {
  const { config } = await loadConfig(settings, { name: 'c.yml' });
  const changes = readPatch(createPatch(path, base, head, '', '', { context: 3 }));
  const change = {
    head: new SearchableSnapshot({ ...untouched, [path]: head }),
    base: new SearchableSnapshot({ ...untouched, [path]: base }),
    files: [{ path, basePath: base ? path : undefined, changes }],
  };
  const result = await reviewChange(change, config, { analyser });
  return { ...result, config, diffs: new Map([[path, { isNew: !base, changes }]]), gaps: [] };
}
