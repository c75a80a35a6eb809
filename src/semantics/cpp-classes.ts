/** The heads of the classes in view, read from the text: to parse each user of a name would cost more. */
import { memoByKey } from '../c/memo.js';
import { lastWordOf } from '../c/scope.js';
import { occurrencesIn } from '../c/word-index.js';
import type { View } from '../macros/view.js';

interface ClassHead {
  /** `class`, `struct`, `union` or `enum`. */
  keyword: string;
  bases: string[];
}

/** From the name in `class EXPORT name final : public a, b {`. */
const HEAD =
  /(?<=\b(enum|class|struct|union) +(?:\w+ +)?)\w+\s*(?:final\s*)?(?::(?!:)([^{};()]{1,400}))?\{/y;
const MOST_ANCESTORS = 16;

export const headOf = memoByKey((view: View, name: string): ClassHead | undefined => {
  for (const file of view.files) {
    for (const start of occurrencesIn(file, name)) {
      HEAD.lastIndex = start;
      const [, keyword, bases = ''] = HEAD.exec(file.text) ?? [];
      if (keyword) return { keyword, bases: bases.split(',').map(lastWordOf).filter(Boolean) };
    }
  }
  return undefined;
});

/** The classes and those that they derive from, nearest first. */
export function withAncestors(view: View, names: readonly string[]): string[] {
  const classes = new Set(names.filter(Boolean));
  for (const name of classes) {
    if (classes.size > MOST_ANCESTORS) break;
    for (const base of headOf(view, name)?.bases ?? []) classes.add(base);
  }
  return [...classes];
}
