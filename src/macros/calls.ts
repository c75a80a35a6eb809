/** The macro calls in the code under review. */
import { matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { LimitError } from '../c/limits.js';
import { memo, memoByKey } from '../c/memo.js';
import { ASSIGNMENTS } from '../c/operators.js';
import type { Span } from '../c/span.js';
import type { Call, Expression, Name, Node } from '../c/syntax.js';
import { type Token, tokenAt } from '../c/token.js';
import { firstToken, spanOf, tokensOf } from '../c/tree.js';
import type { Unit } from '../c/unit.js';
import { derive } from './expanded-token.js';
import { splitAtCommas } from './expander.js';
import { expansionsOf, type Expansion, type Variants } from './expansion.js';
import { profileOf, summarise, type Profile } from './profile.js';
import type { View } from './view.js';

/** The macros that a view has given up on, so that each costs its time and is listed once. */
const exploded = memo<View, Set<string>>(() => new Set());

/** Macros that explode come in families, so once a few have, the view gives up on others sooner. */
const PATIENT_EXPLOSIONS = 2;
const IMPATIENT_LOOKUPS = 10_000;

const DEEPEST_ALIAS = 3;
const allowanceOf = memo<View, { lookups: number }>(() => ({ lookups: Infinity }));

/** Runs an expansion of the macro. If it passes a limit, the view lists it and nothing comes back. */
export function withinLimits<T>(view: View, name: string, span: Span, run: () => T): T | undefined {
  if (exploded(view).has(name)) return undefined;
  const allowance = allowanceOf(view);
  if (exploded(view).size >= PATIENT_EXPLOSIONS) allowance.lookups = IMPATIENT_LOOKUPS;
  try {
    return run();
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof RangeError)) throw error;
    const cause =
      error instanceof LimitError ? error.message : 'its expansion is nested too deeply';
    exploded(view).add(name);
    view.skips.push({ span, reason: `uses of \`${name}\` were not expanded: ${cause}` });
    return undefined;
  } finally {
    allowance.lookups = Infinity;
  }
}

/** By name, the variants that are in force whatever the view says. */
export type Pinned = ReadonlyMap<string, readonly Define[]>;

export function pin(define: Define): Pinned {
  return new Map([[define.name, [define]]]);
}

/** The definitions in force in a unit. A macro's body is expanded later, wherever it is called. */
export function variantsIn(view: View, unit: Unit, offset: number, pinned?: Pinned): Variants {
  const { macros } = view;
  const { define } = unit;
  const allowance = allowanceOf(view);
  return (name) => {
    if (allowance.lookups-- < 0) throw new LimitError('its expansion is too large');
    const fixed = pinned?.get(name);
    if (fixed) return fixed;
    if (!define) return macros.variants(name, offset);
    // In its own body, a macro's name is never expanded again.
    if (name === define.name) return [];
    const before = macros.variants(name, offset);
    return before.length > 0 ? before : macros.variantsAfter(name, offset);
  };
}

export class MacroCall {
  readonly name: string;
  /** Empty for an object-like macro. */
  readonly arguments: readonly Expression[];
  readonly span: Span;
  readonly variants: Variants;
  private knownDefinitions: readonly Define[] | undefined = undefined;
  private knownProfile: Profile | undefined = undefined;
  private knownExpansions: readonly Expansion[] | undefined = undefined;

  constructor(
    readonly view: View,
    readonly unit: Unit,
    readonly node: Call | Name,
    /** The first of its variants, or the one under study. */
    readonly define: Define,
    readonly pinned?: Pinned,
  ) {
    this.name = define.name;
    this.arguments = node.kind === 'call' ? node.arguments : [];
    this.span = spanOf(node);
    this.variants = variantsIn(view, unit, this.span.start, pinned);
  }

  /** The same call with other variants in force, of its own macro or of one that this uses. */
  with(...variants: readonly Define[]): MacroCall {
    const [first = this.define] = variants;
    const pinned = new Map(this.pinned).set(first.name, variants);
    const own = first.name === this.name ? first : this.define;
    return new MacroCall(this.view, this.unit, this.node, own, pinned);
  }

  /** Another node of the same unit as a call of a macro, with the same variants in force. */
  sibling(node: Node): MacroCall | undefined {
    const name = node.kind === 'call' ? node.callee : node;
    if (name.kind !== 'name') return undefined;
    const { view, unit, pinned } = this;
    if (!view.macros.mayDefine(name.name) && !pinned?.has(name.name)) return undefined;
    if (unit.define?.parameters?.includes(name.name)) return undefined;
    const [define] = variantsIn(view, unit, firstToken(name).start, pinned)(name.name);
    const use = define && nodeOfUse(name, define);
    return use && new MacroCall(view, unit, use, define, pinned);
  }

  /** Every variant of its macro. */
  get definitions(): readonly Define[] {
    return (this.knownDefinitions ??= this.variants(this.name));
  }

  /** If it is a statement, that with the token before and the one after; else what holds it. */
  get surroundings(): Span {
    return surroundingsOf(this.node);
  }

  get profile(): Profile {
    if (!this.knownProfile) {
      const count = this.argumentCount;
      const read = (): Profile => profileOf(this.define, count, this.variants);
      const isSplitAlike = count === undefined || count <= Math.max(this.arguments.length, 1);
      const profile = isSplitAlike && withinLimits(this.view, this.name, this.span, read);
      this.knownProfile = profile || summarise([], 0);
    }
    return this.knownProfile;
  }

  /**
   * As the preprocessor counts them, which differs from C's way when braces hold a comma. Absent for
   * a name with no list after it.
   */
  get argumentCount(): number | undefined {
    if (this.node.kind !== 'call') return undefined;
    const { tokens, callee, to } = this.node;
    const list = tokens.slice(callee.to, to);
    const isEmpty = list.length === 2 && this.define.parameters?.length === 0;
    return isEmpty ? 0 : splitAtCommas(list).length;
  }

  /** The call, or a node around it, expanded under each variant. */
  expansions(around: Node = this.node): readonly Expansion[] {
    if (around !== this.node) return this.expand(around);
    return (this.knownExpansions ??= this.expand(around));
  }

  private expand(around: Node): Expansion[] {
    // What an `#if` among the arguments leaves of them is not known.
    if (this.unit.kind !== 'macro' && this.view.file.hasConditionalIn(spanOf(around))) return [];
    if (this.view.macros.rulesOut(this.view.file.branchAt(this.span.start))) return [];
    const tokens = tokensOf(around).map((token) => this.withParameterPainted(token));
    const run = (): Expansion[] =>
      expansionsOf(tokens, this.variants, this.node.from - around.from, this.view.typeNames);
    return withinLimits(this.view, this.name, this.span, run) ?? [];
  }

  private withParameterPainted(token: Token): Token {
    const isParameter = (this.unit.define?.parameterIndex(token) ?? -1) >= 0;
    return isParameter ? derive(token, { painted: true }) : token;
  }
}

function surroundingsOf(node: Node): Span {
  const { parent = node } = node;
  const isStatement = parent.kind === 'expression' && parent.parent !== undefined;
  if (!isStatement) return spanOf(parent);
  const { tokens, from, to } = parent;
  return {
    start: tokenAt(tokens, from - 1).start,
    end: tokenAt(tokens, Math.min(to, tokens.length - 1)).end,
  };
}

/** The use of a macro that a name is, or is the callee of. */
export function nodeOfUse(name: Name, define: Define): Call | Name | undefined {
  const { parent } = name;
  const call = parent?.kind === 'call' && parent.callee === name ? parent : undefined;
  if (call && !endsAtItsParenthesis(call)) return undefined;
  if (define.parameters) return call;
  return call && define.body.length === 1 ? call : name;
}

/** Only parentheses group a macro's arguments, but the parser pairs braces too: `M({) … M(})`. */
function endsAtItsParenthesis({ tokens, callee, to }: Call): boolean {
  let open = 0;
  for (let index = callee.to; index < to; index++) {
    const { text } = tokenAt(tokens, index);
    if (text === '(') open++;
    if (text === ')' && --open === 0) return index === to - 1;
  }
  return false;
}

/** The macro calls that the change touches or stands next to, in order. */
export const macroCallsIn = memo((view: View): readonly MacroCall[] =>
  view.units
    .flatMap((unit) => macroCallsOf(view, unit))
    .filter(({ surroundings }) => view.touches(surroundings)),
);

export const macroCallsOf = memoByKey((view: View, unit: Unit): readonly MacroCall[] => {
  const calls: MacroCall[] = [];
  for (const name of unit.nodesOf('name')) {
    if (!view.macros.mayDefine(name.name)) continue;
    const token = firstToken(name);
    if ((unit.define?.parameterIndex(token) ?? -1) >= 0) continue;
    const variants = variantsIn(view, unit, token.start);
    const define = variants(name.name).find((each) => !isPlainConstant(each, variants));
    const node = define && nodeOfUse(name, define);
    if (node) calls.push(new MacroCall(view, unit, node, define));
  }
  return calls;
});

/** `3`, `(1 << SHIFT)`, or another name for one of those: no use of it can go wrong. */
function isPlainConstant(define: Define, variants: Variants, depth = 0): boolean {
  const { parameters, body } = define;
  if (parameters || depth > DEEPEST_ALIAS) return false;
  if (body.length > 1) return isEnclosed(define) && !body.some(mayAct);
  const [only] = body;
  if (only?.kind !== 'identifier') return true;
  const meant = variants(only.text);
  return meant.length > 0 && meant.every((each) => isPlainConstant(each, variants, depth + 1));
}

function mayAct({ kind, text }: Token, index: number, body: readonly Token[]): boolean {
  if (kind === 'identifier') return tokenAt(body, index + 1).text === '(';
  return text === '++' || text === '--' || text === ';' || ASSIGNMENTS.has(text);
}

/** Its body is one value in parentheses, so what stands around a call cannot reach into it. */
export const isEnclosed = memo(({ body }: Define): boolean => {
  const hasStatements = body.some(({ text }) => text === '{');
  return body[0]?.text === '(' && matchBrackets(body)[0] === body.length - 1 && !hasStatements;
});
