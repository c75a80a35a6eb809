/** Which definitions a name may have at a place in a file. */
import type { Define } from '../c/define.js';
import { areExclusive, enclosingBranches, type Branch } from '../c/directives.js';
import type { CFile } from '../c/file.js';
import { addTo, memo } from '../c/memo.js';
import { topLevelDeclarations } from '../c/scope.js';
import { tokenKey } from '../c/token.js';
import { compareRoutes, IncludeOrder, type Header } from './headers.js';
import { standardMacro } from './standard.js';

/** A `#define`, or an `#undef` if it has none. */
interface Event {
  file: CFile;
  start: number;
  branch: Branch | undefined;
  define: Define | undefined;
}

const NONE: readonly Define[] = [];

const eventsIn = memo((file: CFile): ReadonlyMap<string, Event[]> => {
  const events = new Map<string, Event[]>();
  for (const define of file.defines) {
    addTo(events, define.name, { file, start: define.start, branch: define.branch, define });
  }
  for (const { name, subject, start, branch } of file.directives) {
    if (name !== 'undef' || branch?.dead) continue;
    addTo(events, subject, { file, start, branch, define: undefined });
    events.get(subject)?.sort((a, b) => a.start - b.start);
  }
  return events;
});

/** The offset of the `#undef` that ends the definition in its own file. */
export function undefinedAt(define: Define): number | undefined {
  const events = eventsIn(define.file).get(define.name) ?? [];
  return events.find(
    (event) =>
      !event.define &&
      event.start > define.start &&
      (!event.branch || enclosingBranches(define.branch).includes(event.branch)),
  )?.start;
}

/** Equal for definitions that say the same, whatever they call their parameters. */
export const signatureOf = memo((define: Define): string => {
  const body = define.body.map((token) => {
    const index = define.parameterIndex(token);
    return index < 0 ? token : { ...token, text: `$${index}` };
  });
  return `${define.parameters?.length ?? ''}:${tokenKey(body)}`;
});

export class MacroTable {
  private readonly own: ReadonlyMap<string, Event[]>;
  private readonly ambiguous: ReadonlySet<CFile>;
  private readonly fromHeadersAlone = new Map<string, readonly Define[]>();
  private headerEvents: Map<string, Event[]> | undefined = undefined;
  private knownOrder: IncludeOrder | undefined = undefined;

  constructor(
    private readonly file: CFile,
    private readonly headers: readonly Header[],
  ) {
    this.own = eventsIn(file);
    this.ambiguous = new Set(headers.filter((each) => each.ambiguous).map((each) => each.file));
  }

  /** One definition for each `#if` variant that says something else. Empty if unknown. */
  variants(name: string, offset: number): readonly Define[] {
    const own = this.own.get(name);
    if (own) return this.resolve(name, own, offset);
    let found = this.fromHeadersAlone.get(name);
    if (!found) {
      found = this.resolve(name, [], Infinity);
      this.fromHeadersAlone.set(name, found);
    }
    return found;
  }

  /** The first definitions that the file gives the name after the offset. */
  variantsAfter(name: string, offset: number): readonly Define[] {
    const own = this.own.get(name);
    if (!own) return NONE;
    const here = this.file.branchAt(offset);
    const later = own.filter(({ start, branch }) => start > offset && !areExclusive(branch, here));
    const [first] = later.filter((event) => event.define);
    const arms = later.filter(
      (event) => event === first || areExclusive(event.branch, first?.branch),
    );
    return arms.flatMap((event) => event.define ?? []);
  }

  /** Whether anything in view defines the name, wherever that is. */
  isDefined(name: string): boolean {
    return this.own.has(name) || this.included.has(name);
  }

  /** A quick test that spares most names a call of `variants`. */
  mayDefine(name: string): boolean {
    return this.isDefined(name) || standardMacro(name).length > 0;
  }

  private resolve(name: string, own: readonly Event[], offset: number): readonly Define[] {
    const included = this.included.get(name);
    if (!included && own.length === 0) return this.standard(name);
    const here = offset === Infinity ? undefined : this.file.branchAt(offset);
    const before = own.filter((event) => event.start < offset && !areExclusive(event.branch, here));
    let live: Event[] = [];
    for (const event of this.inOrder([...(included ?? []), ...before], offset)) {
      live = live.filter((earlier) => !this.replaces(event, earlier, here));
      if (event.define && !isFallback(event, name, live)) live.push(event);
    }
    const defines = live.flatMap((event) => event.define ?? []);
    if (defines.length < 2) return defines;
    const distinct = [...new Map(defines.toReversed().map((d) => [signatureOf(d), d])).values()];
    const isGuess = distinct.length > 1 && defines.some(({ file }) => this.ambiguous.has(file));
    return isGuess ? NONE : distinct.sort((a, b) => defines.indexOf(a) - defines.indexOf(b));
  }

  private inOrder(events: Event[], offset: number): Event[] {
    if (events.every((event) => event.file === events[0]?.file)) return events;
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
    // A header of the project's that was not found may define it otherwise.
    const { missing } = this.order;
    const isCertain = missing.some((include) => /^(assert|sys\/param)\.h$/.test(include.name));
    return isCertain || missing.every((include) => include.angled) ? defines : NONE;
  }

  private get order(): IncludeOrder {
    return (this.knownOrder ??= new IncludeOrder(this.file, this.headers));
  }

  private get included(): ReadonlyMap<string, Event[]> {
    if (!this.headerEvents) {
      const merged = new Map<string, Event[]>();
      for (const { file } of this.headers) {
        if (file.path === this.file.path) continue;
        eventsIn(file).forEach((events, name) => {
          const earlier = merged.get(name);
          merged.set(name, earlier ? [...earlier, ...events] : events);
        });
      }
      this.headerEvents = merged;
    }
    return this.headerEvents;
  }
}

/** In no `#if` but the file's include guard. */
function isUnconditional({ file, branch }: Event): boolean {
  return !branch || (!branch.parent && isIncludeGuard(file, branch));
}

export function isIncludeGuard(file: CFile, branch: Branch): boolean {
  const [first, second] = file.directives;
  const opensFile = branch.opener === first && branch.arms.length === 1;
  return (
    opensFile &&
    second?.name === 'define' &&
    second.tokens.length <= 2 &&
    first.tokens.some((token) => token.text === second.subject)
  );
}

/** Under `#ifndef NAME`, where an earlier definition is sure to be in force. */
function isFallback({ branch }: Event, name: string, live: readonly Event[]): boolean {
  const isGuarded = branch?.opener.name === 'ifndef' && branch.opener.subject === name;
  return isGuarded && live.some(isUnconditional);
}
