/** The one search for the uses of a macro, which the rules and the proof share. */
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { memo } from '../c/memo.js';
import { withoutSplices } from '../c/scanner.js';
import { occurrences, occurrencesIn } from '../c/word-index.js';
import { isUndefinedLater } from '../macros/events.js';
import type { Use } from '../macros/uses.js';
import type { View } from '../macros/view.js';
import { Answer, type Gap } from './answer.js';
import { Budget, type Stop } from './budget.js';
import { filesAt, nearestFirst, pathsMentioning } from './files.js';
import { filesUnder, includersOf, isPublic, siblingsOf } from './included.js';
import { sees, type User, usesIn } from './mentions.js';

const C_FILE = /\.(c|h|i|inc|inl|def|tbl|x)$/i;
const SPLIT_WORD = /\w\\[ \t]*[\r\n]+\w/;
const BATCH_SIZE = 20;

export class Mentions {
  readonly uses: Use[] = [];
  /** The files that have the name, be it only in a directive. */
  readonly views: View[] = [];
  /** The same in languages that are not parsed. */
  readonly foreign: CFile[] = [];
  readonly gaps: Gap[] = [];

  get isCutShort(): boolean {
    return this.gaps.some(({ kind }) => kind === 'budget' || kind === 'clock');
  }

  stopsAt(gap: Gap | undefined): boolean {
    if (gap) this.gaps.push(gap);
    return gap !== undefined;
  }

  get answer(): Answer<Use> {
    const unparsed = [...new Set(this.foreign)].map(({ path }): Gap => ({
      kind: 'language',
      path,
      reason: 'it is not C or C++',
    }));
    return new Answer(this.uses, [...new Set(this.gaps), ...unparsed]);
  }
}

/** The searches that one file's review makes. They share a budget, and none is made twice. */
class UseSearches {
  readonly budget: Budget;
  private readonly known = new Map<Define, Mentions>();

  constructor(home: View) {
    this.budget = new Budget(home);
  }

  /** Every mention that may mean this definition, which must be in the view's file. */
  direct(view: View, define: Define, mustStop: Stop): Mentions {
    const found = this.known.get(define) ?? this.search(view, define, mustStop);
    // Another search may have more to spend.
    if (!found.isCutShort) this.known.set(define, found);
    return found;
  }

  /**
   * The uses of the macros that use this one, and of those that use them, with `define` in force.
   * `follows` may spare the search a macro through which nothing of interest can pass.
   */
  indirect(
    define: Define,
    direct: readonly Use[],
    mustStop: Stop,
    follows?: (use: Use) => boolean,
  ): Mentions {
    const found = new Mentions();
    const followed = new Set<Define>([define]);
    const pending = [...direct];
    for (const inner of pending) {
      const wrapper = inner.unit.define;
      if (!wrapper || inner.passedAt || followed.has(wrapper) || follows?.(inner) === false)
        continue;
      if (found.stopsAt(mustStop())) break;
      followed.add(wrapper);
      const { uses, views, foreign, gaps } = this.direct(inner.view, wrapper, mustStop);
      for (const use of uses) {
        const call = use.call?.with(define);
        const certain = use.certain && inner.certain && sees(use, define);
        const outer = { ...use, call, certain, through: [wrapper, ...inner.through] };
        found.uses.push(outer);
        pending.push(outer);
      }
      found.views.push(...views);
      found.foreign.push(...foreign);
      found.gaps.push(...gaps);
    }
    return found;
  }

  /** The defining file and what goes with it come first, then the nearest files. */
  private search(view: View, define: Define, mustStop: Stop): Mentions {
    const found = new Mentions();
    const taken = new Set([view.file.path]);
    const add = (files: Answer<CFile>, usersOf: (files: CFile[]) => User[]): void => {
      const fresh = files.atLeast.filter(({ path }) => !taken.has(path) && taken.add(path));
      const naming = fresh.filter((file) => this.names(file, define, found));
      found.gaps.push(...files.gaps);
      found.foreign.push(...naming.filter((file) => !isParsed(file)));
      for (const user of usersOf(naming.filter(isParsed))) this.take(user, define, view, found);
    };
    const inside = (isIncluded: boolean) => (files: CFile[]) =>
      files.map((file) => ({ view: view.ofIncluded(file), isIncluded }));
    const apart = (isIncluded: boolean) => (files: CFile[]) =>
      view.repository.viewsOf(files).map((each) => ({ view: each, isIncluded }));

    this.take({ view, isIncluded: false }, define, view, found);
    add(filesUnder(view, define), inside(true));
    if (isUndefinedLater(define)) return found;
    this.budget.payForQuestion();
    const candidates = pathsMentioning(view, [define.name]).filter((path) => !taken.has(path));
    if (!isPublic(define)) {
      // Only a file that includes a `.c` file sees its macros, and another project's does not.
      found.gaps.push(...candidates.gaps.filter(({ kind }) => kind !== 'submodule'));
      if (candidates.atLeast.length === 0) return found;
      add(includersOf(view), apart(true));
      add(siblingsOf(view), apart(false));
      return found;
    }
    found.gaps.push(...candidates.gaps);
    const paths = nearestFirst(candidates.atLeast, view.file.path);
    for (let from = 0; from < paths.length; from += BATCH_SIZE) {
      if (found.stopsAt(mustStop())) break;
      add(filesAt(view, paths.slice(from, from + BATCH_SIZE)), apart(false));
    }
    return found;
  }

  private take(user: User, define: Define, home: View, found: Mentions): void {
    const uses = usesIn(user, define, home);
    for (const use of uses) found.uses.push(use);
    found.views.push(user.view);
    if (user.view !== home) this.budget.payForUser(user.view, uses.length);
  }

  /** Whether the file has the name outside comments. */
  private names(file: CFile, { name }: Define, { gaps }: Mentions): boolean {
    const offsets = occurrencesIn(file, name);
    if (
      splitsWords(file) &&
      [...occurrences(withoutSplices(file.text), name)].length > offsets.length
    ) {
      gaps.push({ kind: 'language', path: file.path, reason: 'a backslash splits the name there' });
    }
    return offsets.some((start) => !file.isInComment(start));
  }
}

const splitsWords = memo(({ text }: CFile) => SPLIT_WORD.test(text));

export const searchesFrom = memo((home: View) => new UseSearches(home));

function isParsed(file: CFile): boolean {
  return file.language === 'c++' || (file.language === 'c' && C_FILE.test(file.path));
}
