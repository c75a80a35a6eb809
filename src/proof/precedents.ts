/**
 * Most uses of a macro differ only in their names and strings. One that has the shape of an earlier
 * one, and whose names answer all that was asked of that one's alike, has the same verdict.
 */
import type { Define } from '../c/define.js';
import { memo } from '../c/memo.js';
import { tokenAt } from '../c/token.js';
import type { Site } from '../semantics/site.js';
import type { Excerpt } from './excerpt.js';
import type { Meanings } from './names.js';
import type { Redefinition } from './redefinition.js';
import { runTrial, type Trial } from './trial.js';
import type { Verdict } from './verdict.js';

const MOST_PER_SHAPE = 8;
const QUESTIONS = ['variants', 'mayBeMacro', 'isType', 'isArrayType'] as const;

type Question = (typeof QUESTIONS)[number];

interface Precedent {
  /** The names that its shape leaves out, in order. */
  blanks: string[];
  answers: Record<Question, Map<string, unknown>>;
}

export class Precedents {
  private readonly byShape = new Map<string, Precedent[]>();
  /** A caller's name may collide with these. */
  private readonly ownNames: Set<string>;

  constructor(private readonly redefinition: Redefinition) {
    const versions = redefinition.defines.flatMap((each) => [each, redefinition.after(each)]);
    this.ownNames = new Set(versions.flatMap(({ body }) => body.map(({ text }) => text)));
  }

  /** Undefined if an earlier use has given its verdict. */
  judge(trial: Trial): Verdict | undefined {
    const { excerpt, names } = trial;
    if (trial.edited) return runTrial(trial, this.redefinition);
    const { shape, blanks } = this.shapeOf(excerpt, names);
    const known = this.byShape.get(shape) ?? [];
    if (known.some((precedent) => applies(precedent, blanks, names))) return undefined;

    const answers = {
      variants: new Map<string, readonly Define[]>(),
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
    const watched = {
      ...trial,
      excerpt: { ...excerpt, later },
      names: { ...noting(names, answers), site },
    };
    const verdict = runTrial(watched, this.redefinition);
    const isGeneral = !looksAround && ![...answers.variants.values()].flat().some(pastes);
    if (isGeneral && known.length < MOST_PER_SHAPE) {
      this.byShape.set(shape, [...known, { blanks, answers }]);
    }
    return verdict;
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

function noting(names: Meanings, answers: Precedent['answers']): Pick<Meanings, Question> {
  const note = <T>(question: Question, name: string, answer: T): T => {
    answers[question].set(name, answer);
    return answer;
  };
  return {
    variants: (name) => note('variants', name, names.variants(name)),
    isType: (name) => note('isType', name, names.isType(name)),
    isArrayType: (name) => note('isArrayType', name, names.isArrayType(name)),
    mayBeMacro: (name) => note('mayBeMacro', name, names.mayBeMacro(name)),
  };
}

function applies({ blanks, answers }: Precedent, own: readonly string[], names: Meanings): boolean {
  const agrees = (question: Question): boolean =>
    [...answers[question]].every(([name, answer]) =>
      isSameAnswer(answer, names[question](own[blanks.indexOf(name)] ?? name)),
    );
  return QUESTIONS.every(agrees);
}

function isSameAnswer(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((each, index) => each === b[index]);
}

/** What a pasted name means depends on its spelling. `, ## __VA_ARGS__` pastes nothing. */
const pastes = memo(({ body }: Define): boolean =>
  body.some(({ text }, index) => text === '##' && tokenAt(body, index - 1).text !== ','),
);
