import { createPatch } from 'diff';
import { defaultConfig } from '../../src/config/index.js';
import { inProcessAnalyser, reviewChange } from '../../src/review/index.js';
import { readPatch } from '../../src/review/patch.js';
import { SearchableSnapshot } from './memory-snapshot.js';

type Texts = Record<string, string>;

const analyser = inProcessAnalyser();

/** Reviews the step from one whole repository to another, with the real rules. */
export async function reviewFiles(before: Texts, after: Texts) {
  const files = Object.entries(after)
    .filter(([path, text]) => before[path] !== text)
    .map(([path, text]) => ({
      path,
      basePath: path in before ? path : undefined,
      changes: readPatch(createPatch(path, before[path] ?? '', text)),
    }));
  const head = new SearchableSnapshot(after);
  const change = { head, base: new SearchableSnapshot(before), files };
  const result = await reviewChange(change, defaultConfig, { analyser });
  return { ...result, searches: head.searches };
}
