/** What the names at a use mean. */
import type { Define } from '../c/define.js';
import { CFile } from '../c/file.js';
import { isUpperCase, looksLikeTypeName } from '../c/keywords.js';
import { memo, memoByKey } from '../c/memo.js';
import { localAt } from '../c/scope.js';
import { firstToken, isEmpty } from '../c/tree.js';
import { Unit } from '../c/unit.js';
import { isForCpp } from '../macros/cpp.js';
import { definesOf, eventsOf, isUnconditional } from '../macros/events.js';
import { isStandard } from '../macros/standard.js';
import { signatureOf } from '../macros/table.js';
import type { View } from '../macros/view.js';
import { definitionsOf } from '../project/index.js';
import { throughTypedefs, typedefNamed } from '../semantics/bindings.js';
import type { Site } from '../semantics/site.js';

const NONE: readonly Define[] = [];
const NO_UNIT = new Unit('declaration', { start: 0, end: 0 }, () => []);

/** Unlike the stand-in that rules see, it makes a string of its argument. */
const SYSTEM_ASSERT = new CFile(
  '<assert.h>',
  '#define assert(condition) ((condition) ? (void)0 : __assert_fail(#condition))\n',
).defines;

/** The definitions of the names that a file neither defines nor undefines: they hold all through it. */
const knownThroughout = memo<View, Map<string, readonly Define[]>>(() => new Map());

export class Names {
  private readonly here = new Map<string, readonly Define[]>();
  private readonly throughout: Map<string, readonly Define[]>;

  /** `pinned` are in force whatever the view says. */
  constructor(
    private readonly view: View,
    private readonly offset: number,
    pinned: readonly Define[],
  ) {
    this.throughout = knownThroughout(view);
    for (const define of pinned) this.here.set(define.name, [define]);
  }

  get file(): CFile {
    return this.view.file;
  }

  variants(name: string): readonly Define[] {
    let defines = this.here.get(name) ?? this.throughout.get(name);
    if (!defines) {
      const known = eventsOf(this.view.file, name).length > 0 ? this.here : this.throughout;
      known.set(name, (defines = this.lookUp(name)));
    }
    return defines;
  }

  isType(name: string): boolean {
    return looksLikeTypeName(name) || typedefNamed(this.view, name) !== undefined;
  }

  isArrayType(name: string): boolean {
    const typedef = typedefNamed(this.view, name);
    const chain = typedef ? [...throughTypedefs(this.view, typedef)] : [];
    return chain.some(({ declarator }) => declarator.isArray);
  }

  /** Where to ask for the types of the names in an expansion. */
  site(): Site {
    const { view, offset } = this;
    const unit = view.file.unitAt(offset) ?? NO_UNIT;
    const place = unit.nodes.findLast((each) => !isEmpty(each) && firstToken(each).start <= offset);
    return { view, unit, localAt: (_, name) => place && localAt(unit, place, name) };
  }

  /** Whether a name with no definition in sight may be a macro all the same. */
  mayBeMacro(name: string): boolean {
    if (this.variants(name).length > 0) return false;
    const looksLikeMacro = isUpperCase(name) || this.view.macros.isDefined(name);
    return looksLikeMacro && this.view.globalNamed(name) === undefined;
  }

  private lookUp(name: string): readonly Define[] {
    const { macros, file } = this.view;
    const inView = macros
      .variants(name, this.offset)
      .filter((each) => file.language === 'c++' || !isForCpp(each));
    if (name === 'assert') return withSystemAssert(inView);
    if (inView.length > 0) return inView;
    const isOwn = definesOf(file, name).length > 0;
    if (isOwn || !(isUpperCase(name) || macros.isDefined(name))) return NONE;
    // A header may count on its includer for the name, and an include may not have been found.
    if (!file.isHeader && !macros.lacksHeaders && !macros.isDefined(name)) return NONE;
    return definitionsElsewhere(this.view, name).filter(
      (each) => file.isHeader || each.file.isHeader,
    );
  }
}

/** Where a project defines its own under an `#if`, other builds may still get the system's. */
function withSystemAssert(inView: readonly Define[]): readonly Define[] {
  const own = inView.filter((each) => !isStandard(each));
  return own.some(isUnconditional) ? own : [...own, ...SYSTEM_ASSERT];
}

const definitionsElsewhere = memoByKey((view: View, name: string): Define[] => {
  const defines = definitionsOf(view, name).allInReach ?? [];
  return [...new Map(defines.map((define) => [signatureOf(define), define])).values()];
});
