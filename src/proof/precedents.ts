/**
 * Most uses of a macro differ only in their names and strings. One that has the shape of an earlier
 * one, and whose names answer all that was asked of that one's alike, has the same verdict.
 */
import { addTo } from '../c/memo.js';
import type { Paste } from '../macros/substitution.js';
import type { Site } from '../semantics/site.js';
import type { Excerpt } from './excerpt.js';
import type { Meanings } from './names.js';
import { mayPaste, NameExchange } from './pasting.js';
import type { Redefinition } from './redefinition.js';
import { runTrial, type Trial } from './trial.js';
import type { Verdict } from './verdict.js';

const MOST_PER_SHAPE = 8;
const QUESTIONS = ['variants', 'mayBeMacro', 'isType', 'isArrayType'] as const;

type Question = (typeof QUESTIONS)[number];
type Answers = { [Each in Question]: Map<string, ReturnType<Meanings[Each]>> };

interface Precedent {
  /** The names that its shape leaves out, in order. */
  blanks: string[];
  answers: Answers;
  /** If its macros may paste: what they did, and the tokens that they came to. */
  pasting: { pastes: Paste[]; tokens: number } | undefined;
}

export class Precedents {
  private readonly byShape = new Map<string, Precedent[]>();
  /** A caller's name may collide with these. */
  private readonly ownNames: Set<string>;
  private readonly exchange: NameExchange;

  /** `work` counts the tokens that uses expand to. A use counts once, unless its macros may paste. */
  constructor(
    private readonly redefinition: Redefinition,
    private readonly work: { tokens: number },
  ) {
    const versions = redefinition.defines.flatMap((each) => [each, redefinition.after(each)]);
    this.ownNames = new Set(versions.flatMap(({ body }) => body.map(({ text }) => text)));
    this.exchange = new NameExchange(this.ownNames);
  }

  /** Undefined if an earlier use has given its verdict. */
  judge(excerpt: Excerpt, edited: Trial['edited'], names: Meanings): Verdict | undefined {
    const { redefinition, work } = this;
    if (edited) return runTrial({ excerpt, edited, names, work }, redefinition);
    const { shape, blanks } = this.shapeOf(excerpt, names);
    const known = this.byShape.get(shape) ?? [];
    const earlier = known.find((precedent) => this.applies(precedent, blanks, names));
    if (earlier) {
      work.tokens += earlier.pasting?.tokens ?? 0;
      return undefined;
    }
    const { verdict, precedent } = this.tryAnew(excerpt, blanks, names);
    if (precedent && known.length < MOST_PER_SHAPE) addTo(this.byShape, shape, precedent);
    return verdict;
  }

  /** A trial that looks at the code around the use sets no precedent. */
  private tryAnew(
    excerpt: Excerpt,
    blanks: string[],
    names: Meanings,
  ): { verdict: Verdict; precedent?: Precedent } {
    const { work } = this;
    const answers: Answers = {
      variants: new Map(),
      isType: new Map(),
      isArrayType: new Map(),
      mayBeMacro: new Map(),
    };
    let looksAround = false;
    const later = (): Excerpt['tokens'] => {
      looksAround = true;
      return excerpt.later();
    };
    const site = (): Site => {
      looksAround = true;
      return names.site();
    };
    const pastes: Paste[] = [];
    const tokensBefore = work.tokens;
    const verdict = runTrial(
      { excerpt: { ...excerpt, later }, names: { ...noting(names, answers), site }, work, pastes },
      this.redefinition,
    );
    if (looksAround) return { verdict };
    const macros = [...answers.variants.values()].flat();
    if (!macros.some(mayPaste))
      return { verdict, precedent: { blanks, answers, pasting: undefined } };
    for (const define of macros) this.exchange.addMacro(define);
    const pasting = { pastes, tokens: work.tokens - tokensBefore };
    return { verdict, precedent: { blanks, answers, pasting } };
  }

  private applies(precedent: Precedent, own: readonly string[], names: Meanings): boolean {
    const { blanks, answers, pasting } = precedent;
    const exchange = pasting
      ? this.exchange.between(blanks, pasting.pastes, own)
      : new Map(blanks.map((name, index) => [name, own[index] ?? name]));
    if (!exchange) return false;
    for (const question of QUESTIONS) {
      for (const [name, answer] of answers[question]) {
        if (!isSameAnswer(answer, names[question](exchange.get(name) ?? name))) return false;
      }
    }
    return true;
  }

  private shapeOf(
    { tokens, place }: Excerpt,
    names: Meanings,
  ): { shape: string; blanks: string[] } {
    const blanks = new Map<string, number>();
    const parts = tokens.map(({ kind, text }) => {
      if (kind === 'string') return '""';
      const isBlank =
        kind === 'identifier' && !this.ownNames.has(text) && !/offsetof$|^_/.test(text);
      if (!isBlank || names.variants(text).length > 0) return text;
      if (!blanks.has(text)) blanks.set(text, blanks.size);
      return `@${blanks.get(text)}`;
    });
    return { shape: `${place} ${parts.join(' ')}`, blanks: [...blanks.keys()] };
  }
}

function noting(names: Meanings, answers: Answers): Pick<Meanings, Question> {
  const noted =
    <T>(known: Map<string, T>, ask: (name: string) => T) =>
    (name: string): T => {
      let answer = known.get(name);
      if (answer === undefined) known.set(name, (answer = ask(name)));
      return answer;
    };
  return {
    variants: noted(answers.variants, (name) => names.variants(name)),
    isType: noted(answers.isType, (name) => names.isType(name)),
    isArrayType: noted(answers.isArrayType, (name) => names.isArrayType(name)),
    mayBeMacro: noted(answers.mayBeMacro, (name) => names.mayBeMacro(name)),
  };
}

function isSameAnswer(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!Array.isArray(a) || !Array.isArray(b)) return false;
  return a.length === b.length && a.every((each, index) => each === b[index]);
}
