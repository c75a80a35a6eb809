/** Which definitions a name may have at a place in a file. */
import type { Define } from '../c/define.js';
import { areExclusive, enclosingBranches, type Branch, type Directive } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { integerOf, valueOf } from '../c/integers.js';
import { memo, memoByKey } from '../c/memo.js';
import { topLevelDeclarations } from '../c/scope.js';
import { firstIndexWhere } from '../c/span.js';
import { tokenKey } from '../c/token.js';
import { textOf } from '../c/tree.js';
import { conditionOf, Conditions } from './conditions.js';
import {
  definesOf,
  type Event,
  eventFinder,
  eventsOf,
  guardsName,
  isUnconditional,
} from './events.js';
import { compareRoutes, IncludeOrder, type Header } from './headers.js';
import { standardMacro } from './standard.js';

const NONE: readonly Define[] = [];

/** Equal for definitions that say the same, whatever they call their parameters. */
export const signatureOf = memo((define: Define): string => {
  const body = define.body.map((token) => {
    const index = define.parameterIndex(token);
    return index < 0 ? token : { ...token, text: `$${index}` };
  });
  return `${define.parameters?.length ?? ''}${define.variadic ? '+' : ''}:${tokenKey(body)}`;
});

/** The definition, or an equal one in another arm, if the conditions allow either. */
export function armFor(define: Define, conditions: Conditions): Define | undefined {
  if (conditions.allows(define.file, define.branch)) return define;
  return definesOf(define.file, define.name).find(
    (twin) =>
      signatureOf(twin) === signatureOf(define) && conditions.allows(twin.file, twin.branch),
  );
}

const conditionsIn = memoByKey((file: CFile, arm: Branch) => new Conditions().assume(file, arm));

/** What the file and its headers do with one name. */
interface History {
  own: readonly Event[];
  included: readonly Event[];
  /** The offset from which it means the same to the end of the file, whatever the `#if` arm. */
  settledFrom: number;
  /** Its definitions from there on, once known. */
  settled: readonly Define[] | undefined;
}

const NEVER_DEFINED: History = { own: [], included: [], settledFrom: 0, settled: NONE };

export class MacroTable {
  private readonly inHeaders: (name: string) => readonly Event[];
  private readonly ambiguous: ReadonlySet<CFile>;
  private readonly histories = new Map<string, History>();

  private knownOrder: IncludeOrder | undefined = undefined;

  constructor(
    private readonly file: CFile,
    private readonly headers: readonly Header[],
  ) {
    const others = headers.map((header) => header.file).filter(({ path }) => path !== file.path);
    this.inHeaders = eventFinder(this.file, [...new Set(others)]);
    this.ambiguous = new Set(headers.filter((each) => each.ambiguous).map((each) => each.file));
  }

  /** One definition for each `#if` variant that says something else. Empty if unknown. */
  variants(name: string, offset: number): readonly Define[] {
    const history = this.historyOf(name);
    const defines =
      offset < history.settledFrom
        ? this.resolve(name, history, offset)
        : (history.settled ??= this.resolve(name, history, Infinity));
    const here = defines[0]?.branch || defines[1] ? this.file.branchAt(offset) : undefined;
    // A call under `#ifndef NDEBUG` never gets the definition for `#ifdef NDEBUG`.
    return here ? defines.filter((each) => armFor(each, conditionsIn(this.file, here))) : defines;
  }

  /** The first definitions that the file gives the name after the offset. */
  variantsAfter(name: string, offset: number): readonly Define[] {
    const { own } = this.historyOf(name);
    if (own.length === 0) return NONE;
    const here = this.file.branchAt(offset);
    const later = own.filter(({ start, branch }) => start > offset && !areExclusive(branch, here));
    const [first] = later.filter((event) => event.define);
    const arms = later.filter(
      (event) => event === first || areExclusive(event.branch, first?.branch),
    );
    return arms.flatMap((event) => event.define ?? []);
  }

  /** The macros in view rule out the arm, as `#define WIDTH 3` does `#if WIDTH != 3`. */
  rulesOut(branch: Branch | undefined): boolean {
    if (!branch) return false;
    const passed = branch.arms.slice(0, branch.arms.indexOf(branch));
    const isPassedOver = passed.some(({ opener }) => this.valueOf(opener));
    return isPassedOver || this.valueOf(branch.opener) === 0n || this.rulesOut(branch.parent);
  }

  /** Only a number that every build has counts. */
  private valueOf(directive: Directive): bigint | undefined {
    const condition = conditionOf(directive);
    return (
      condition &&
      valueOf(condition, (leaf) => {
        const [only, another] = this.resolve(
          textOf(leaf),
          this.historyOf(textOf(leaf)),
          directive.start,
        );
        const isFixed = only && !another && isUnconditional(only);
        return isFixed && only.body.length === 1 ? integerOf(tokenKey(only.body)) : undefined;
      })
    );
  }

  /** Whether anything in view defines the name, wherever that is. */
  isDefined(name: string): boolean {
    const { own, included } = this.historyOf(name);
    return own.length + included.length > 0;
  }

  /** The `#if` arms that a build must take to have the definition, those around includes too. */
  branchesOver({ file, branch }: Define): Branch[] {
    return [...this.order.branchesTo(file), branch].flatMap(enclosingBranches);
  }

  /** Whether a header of the project's own, which might define anything, was not found. */
  get lacksHeaders(): boolean {
    return this.order.missing.some(({ angled }) => !angled);
  }

  /** A quick test that spares most names a call of `variants`. */
  mayDefine(name: string): boolean {
    return this.historyOf(name) !== NEVER_DEFINED;
  }

  private historyOf(name: string): History {
    let history = this.histories.get(name);
    if (!history) {
      const own = eventsOf(this.file, name);
      const included = this.inHeaders(name);
      const isKnown = own.length + included.length + standardMacro(name).length > 0;
      history = isKnown
        ? { own, included, settledFrom: settlingPoint(own, included), settled: undefined }
        : NEVER_DEFINED;
      this.histories.set(name, history);
    }
    return history;
  }

  private resolve(name: string, { own, included }: History, offset: number): readonly Define[] {
    if (included.length + own.length === 0) return this.standard(name);
    const here = offset === Infinity ? undefined : this.file.branchAt(offset);
    const before = eventsInForce(own, offset).filter((event) => !areExclusive(event.branch, here));
    let live: Event[] = [];
    for (const event of this.inOrder([...included, ...before], offset)) {
      live = live.filter((earlier) => !this.replaces(event, earlier, here));
      const isFallback = guardsName(event.branch, name) && live.some(isUnconditional);
      if (event.define && !isFallback) live.push(event);
    }
    const defines = live.flatMap((event) => event.define ?? []);
    if (defines.length < 2) return defines;
    const distinct = [...new Map(defines.toReversed().map((d) => [signatureOf(d), d])).values()];
    const isGuess = distinct.length > 1 && defines.some(({ file }) => this.ambiguous.has(file));
    return isGuess ? NONE : distinct.sort((a, b) => defines.indexOf(a) - defines.indexOf(b));
  }

  private inOrder(events: Event[], offset: number): Event[] {
    const isOneFile = events.every((event) => event.file === events[0]?.file);
    if (isOneFile) return events;
    return events
      .map((event) => ({ event, route: this.order.routeTo(event.file, event.start) }))
      .filter(({ route }) => (route[0] ?? 0) < offset)
      .sort((a, b) => compareRoutes(a.route, b.route))
      .map(({ event }) => event);
  }

  /** Whether every build that reaches `here` through `earlier` also passes `event`. */
  private replaces(event: Event, earlier: Event, here: Branch | undefined): boolean {
    if (event.file !== earlier.file) {
      if (this.ambiguous.has(event.file)) return false;
      // Two headers that each define it are alternatives, or they would clash.
      if (event.define && event.file !== this.file) return false;
    }
    if (!event.branch || isUnconditional(event)) return true;
    return [earlier.branch, here].some((arm) =>
      enclosingBranches(arm).includes(event.branch as Branch),
    );
  }

  private standard(name: string): readonly Define[] {
    const defines = standardMacro(name);
    if (defines.length === 0) return NONE;
    if (topLevelDeclarations(this.file, name).length > 0) return NONE;
    if (name.startsWith('pthread_')) return defines;
    // C++ has functions for the rest.
    if (this.file.language === 'c++' && name !== 'assert') return NONE;
    // A header of the project's that was not found may define it otherwise.
    const { missing } = this.order;
    const isCertain = missing.some((include) => /^(assert|sys\/param)\.h$/.test(include.name));
    return isCertain || !this.lacksHeaders ? defines : NONE;
  }

  private get order(): IncludeOrder {
    return (this.knownOrder ??= new IncludeOrder(this.file, this.headers));
  }
}

/** Most names are defined by the headers alone, or once by the file, outside any `#if`. */
function settlingPoint(own: readonly Event[], included: readonly Event[]): number {
  const [first] = own;
  if (!first) return 0;
  const isPlain = own.length === 1 && included.length === 0 && isUnconditional(first);
  return isPlain ? first.start + 1 : Infinity;
}

/** Those before the offset, back to the last that every build passes: it replaces all earlier ones. */
function eventsInForce(own: readonly Event[], offset: number): Event[] {
  const to = firstIndexWhere(own, ({ start }) => start >= offset);
  let from = to - 1;
  while (from > 0 && !isUnconditional(own[from] as Event)) from--;
  return own.slice(Math.max(from, 0), to);
}
