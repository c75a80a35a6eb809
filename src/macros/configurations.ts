/** The one policy for `#if` variants: which combinations of definitions are tried. */
import type { Define } from '../c/define.js';
import { Conditions } from './conditions.js';
import { standsInForFunction } from './events.js';
import type { Lookup } from './expander.js';
import { armFor } from './table.js';

/** The definitions that a name may have. The table leaves out those that the place rules out. */
export type Variants = (name: string) => readonly Define[];

/** What sets a configuration apart: the definitions that it has, or a name that is a function in it. */
interface Difference {
  pinned: readonly Define[];
  function?: string;
}

/** One definition for each macro, chosen as it is first looked up, under conditions that one build meets. */
export class Configuration {
  readonly conditions = new Conditions();
  /** Bound: V8 puts a field's arrow function in the old heap, where it would keep the file alive. */
  readonly lookup: Lookup = this.definitionOf.bind(this);
  /** The others that its lookups have come upon. */
  readonly alternatives = new Map<Define | string, Difference>();
  private readonly chosen = new Map<string, Define>();
  private readonly known = new Map<readonly Define[], Define | undefined>();

  constructor(
    private readonly variants: Variants,
    private readonly difference: Difference = { pinned: [] },
  ) {
    for (const { file, branch } of difference.pinned) this.conditions.assume(file, branch);
  }

  /** The definitions that it has used of macros that have several. */
  get choices(): Define[] {
    return [...this.chosen.values()];
  }

  /** It has chosen no other definition of that macro. */
  agreesWith(define: Define): boolean {
    return (this.chosen.get(define.name) ?? define) === define;
  }

  private definitionOf(name: string): Define | undefined {
    const defines = this.variants(name);
    if (defines.length === 0 || name === this.difference.function) return undefined;
    const known = this.known.get(defines) ?? this.chosen.get(name);
    const define = known && defines.includes(known) ? known : this.choose(name, defines);
    if (define !== known) this.known.set(defines, define);
    return define;
  }

  private choose(name: string, defines: readonly Define[]): Define | undefined {
    const { difference, conditions, alternatives } = this;
    const fitting = defines.find((define) => armFor(define, conditions));
    const chosen = difference.pinned.find((define) => defines.includes(define)) ?? fitting;
    if (defines.some(standsInForFunction))
      alternatives.set(name, { ...difference, function: name });
    for (const define of defines.filter((each) => each !== chosen)) {
      alternatives.set(define, { ...difference, pinned: [...difference.pinned, define] });
    }
    // Equal definitions in several files count as one, so the conditions of the others are lost.
    const define = chosen ?? (defines.length > 1 ? defines[0] : undefined);
    if (define) conditions.assume(define.file, armFor(define, conditions)?.branch);
    if (define && defines.length > 1) this.chosen.set(name, define);
    return define;
  }
}

/**
 * First each macro's first definition, then one definition changed at a time. Use each configuration
 * before you take the next: its lookups show which others there are. Stop when you have had enough.
 */
export function* configurationsOf(variants: Variants): Generator<Configuration> {
  const pending: Difference[] = [{ pinned: [] }];
  const tried = new Set<Define | string>();
  for (const difference of pending) {
    const configuration = new Configuration(variants, difference);
    yield configuration;
    for (const define of configuration.choices) tried.add(define);
    for (const [key, alternative] of configuration.alternatives) {
      if (tried.has(key) || !areConsistent(alternative.pinned)) continue;
      tried.add(key);
      pending.push(alternative);
    }
  }
}

function areConsistent(defines: readonly Define[]): boolean {
  const conditions = new Conditions();
  return defines.every((define) => {
    const arm = armFor(define, conditions);
    return arm && conditions.assume(arm.file, arm.branch);
  });
}
