import { posix } from 'node:path';
import type { CFile } from '../../../c/file.js';
import { memo } from '../../../c/memo.js';
import { replace } from '../../../c/span.js';
import { mentions } from '../../../c/word-index.js';
import { isUnconditional } from '../../../macros/events.js';
import { definitionsOf, isHeaderPath } from '../../../project/index.js';
import type { Check, Report, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';

export const includeGuard: Check = {
  name: 'include-guard',
  summary: 'A copied header that keeps the include guard of its original',
  confidence: 'likely',
  run: memo(run),
};

function run(context: RuleContext): Report[] {
  const { view } = context;
  const { file } = view;
  const guard = isHeaderPath(file.path) ? guardOf(file) : undefined;
  const [test, define] = file.directives;
  if (!guard || !test || !define || !context.touches(test) || isNamedAfter(guard, file)) return [];
  // Where several headers have it, they are one platform's each, and share it on purpose.
  const [original, another] = definitionsOf(view, guard, isHeaderPath).allInReach ?? [];
  if (
    !original ||
    another ||
    guardOf(original.file) !== guard ||
    !isNamedAfter(guard, original.file)
  )
    return [];
  // A header that declares the same things stands in for the other, on purpose.
  const names = file.units.map(({ name }) => name).filter((name) => name && name !== guard);
  const shared = names.filter((name) => mentions(original.file, name));
  if (shared.length * 2 > names.length) return [];
  const [theirs, ours] = [original.file, file].map((each) =>
    stemOf(each).replace(/\W/g, '_').toUpperCase(),
  );
  const fresh = guard.replace(new RegExp(`${theirs}(?!.*${theirs})`), ours ?? '');
  const isFree = fresh !== guard && definitionsOf(view, fresh).allInReach?.length === 0;
  const uses = [...file.text.matchAll(new RegExp(`\\b${guard}\\b`, 'g'))];
  const edits = uses.map(({ index }) =>
    replace({ start: index, end: index + guard.length }, fresh),
  );
  return [
    {
      span: { start: test.start, end: define.end },
      message: `${quote(guard)} is the include guard of ${quote(posix.basename(original.file.path))} too, so a file that includes both headers gets only the first.`,
      evidence: [{ label: 'The other guard', at: { file: original.file, span: original } }],
      ...(isFree && { rewrite: { edits, safe: false, scattered: uses.length > 2 } }),
    },
  ];
}

function guardOf(file: CFile): string | undefined {
  const [, define] = file.directives;
  const isGuarded = define?.branch && isUnconditional({ file, branch: define.branch });
  return isGuarded ? define.subject : undefined;
}

function stemOf({ path }: CFile): string {
  return posix.parse(path).name;
}

/** `UART2_H` is named after `uart2.h`, but not after `uart.h`. */
function isNamedAfter(guard: string, file: CFile): boolean {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');
  return new RegExp(`${lettersOf(stemOf(file))}(h|hh|hpp|hxx)?(inc|included)?$`).test(
    lettersOf(guard),
  );
}
