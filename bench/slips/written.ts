/** The small examples of the rule's tests, as samples. Real files are hardly ever so short. */
import { CFile } from '../../src/c/file.js';
import { View } from '../../src/macros/view.js';
import { fitOfSuspect } from '../../src/rules/slips/missed-rename/fit.js';
import { isSaidToBeMeant } from '../../src/rules/slips/remarks.js';
import { MARK, SLIPS, SOUND, TYPES } from '../../test/rules/slips/rename-samples.js';
import type { Reviewed } from '../../src/rules/slips/missed-rename/repository-features.js';
import { suspectsOn } from './examples.js';
import { Sampler, type Samples } from './samples.js';

function alone(file: CFile): Reviewed {
  return { file, touches: () => true, linesWith: () => [] };
}

export function writtenSamples(): Samples {
  const sampler = new Sampler();
  const headers = [{ file: new CFile('types.h', TYPES), ambiguous: false }];
  for (const [name, marked] of Object.entries({ ...SOUND, ...SLIPS })) {
    const [, stale = '', , meant = ''] = new RegExp(MARK).exec(marked) ?? [];
    const label = { example: 0, file: name, isOnFixedLine: false, weight: 1 };
    for (const text of [TYPES + marked, marked]) {
      const sound = new View(new CFile('sample.c', text.replace(MARK, '$3')), { headers });
      for (const suspect of suspectsOn(sound.file)) {
        // The rule sets these aside whatever their score.
        if (isSaidToBeMeant(sound.file, suspect.outline.token(suspect.at))) continue;
        if (fitOfSuspect(sound, suspect) !== 'misfits')
          sampler.add(suspect, alone(sound.file), label);
      }
      if (name in SOUND) continue;
      const faulty = new View(new CFile('sample.c', text.replace(MARK, '$1')));
      const offset = text.search(MARK);
      for (const suspect of suspectsOn(faulty.file)) {
        const token = suspect.outline.token(suspect.at);
        const isMarked = token.start <= offset && offset < token.end;
        if (!isMarked || token.text.replace(stale, meant) !== suspect.replacement) continue;
        const fix = { commit: name, line: 0, stale, meant, size: 1, isPlain: true };
        sampler.add(suspect, alone(faulty.file), { ...label, fix });
      }
    }
  }
  return sampler.result;
}
