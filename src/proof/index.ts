/**
 * Proves a rewrite of macro definitions against every use in the repository. Each use is expanded
 * before and after, tree-sitter parses what differs, and the two trees are compared.
 */
import type { Define } from '../c/define.js';
import type { CFile } from '../c/file.js';
import { STATEMENT_KEYWORDS } from '../c/keywords.js';
import { lex } from '../c/lexer.js';
import { memo } from '../c/memo.js';
import { tokenAt } from '../c/token.js';
import { definesOf } from '../macros/events.js';
import type { View } from '../macros/view.js';
import { describeGap, isOutOfTime, isPublic, type Reach, reachOf } from '../project/index.js';
import { excerptIn, type UseExcerpt } from './excerpt.js';
import { judgeMention, mayMention, offsetsOf } from './mentions.js';
import { Names } from './names.js';
import type { Redefinition } from './redefinition.js';
import { runTrial, type Tally } from './trial.js';
import { judgeTwins } from './twins.js';
import { isWorse, SAME, unread, type Verdict } from './verdict.js';

/** The tokens that uses may expand to. A hundred thousand are about a second's work. */
const BUDGET = { macro: 300_000, file: 900_000, macroOnceFileIsSpent: 20_000 };

const workOnFile = memo<View, { tokens: number }>(() => ({ tokens: 0 }));

/** The gravest verdict, and where it was reached. */
export interface Proof {
  verdict: Verdict;
  file: CFile;
  offset: number;
}

export function prove(view: View, redefinition: Redefinition): Proof {
  let worst: Proof = { verdict: SAME, file: view.file, offset: 0 };
  for (const define of redefinition.defines) {
    for (const proof of proofsOf(view, define, redefinition)) {
      if (isWorse(proof.verdict, worst.verdict)) worst = proof;
      if (worst.verdict.kind === 'breaks') return worst;
    }
  }
  return worst;
}

function* proofsOf(view: View, define: Define, redefinition: Redefinition): Generator<Proof> {
  const here = { file: view.file, offset: define.start };
  const reach = reachOf(view, define);
  const tally: Tally = { tokens: 0, hasUse: false };
  yield* atUses(view, reach, define, redefinition, tally);
  yield* atMentions(reach, define, redefinition, tally);
  yield* atImaginedCalls(reach, define, redefinition);
  yield { ...here, verdict: judgeTwins(view, define, reach.views) };
  yield* reach.uses.gaps.map((gap) => ({ ...here, verdict: unread('gap', describeGap(gap)) }));
  // Its users are in other projects, or are still to be written.
  if (isPublic(define) && !tally.hasUse) yield { ...here, verdict: unread('no-use') };
}

function* atUses(
  home: View,
  { uses }: Reach,
  define: Define,
  redefinition: Redefinition,
  tally: Tally,
): Generator<Proof> {
  const tried = new Set<string>();
  const work = workOnFile(home);
  const limit = work.tokens < BUDGET.file ? BUDGET.macro : BUDGET.macroOnceFileIsSpent;
  for (const { view, unit, token, through } of uses.atLeast) {
    if (unit.define) continue;
    const { file } = view;
    if (tally.tokens > limit || isOutOfTime(home)) {
      yield { file, offset: token.start, verdict: unread('budget') };
      return;
    }
    const names = new Names(view, token.start, [...through, define]);
    const excerpt = excerptIn(view, unit, token.start, names);
    const places = [tokenAt(excerpt.tokens, 0), ...through].map(({ start }) => start);
    const key = `${file.path} ${excerpt.tokens.length} ${places.join()}`;
    if (tried.has(key)) continue;
    tried.add(key);
    const edited = redefinition.codeAfter(file, excerpt.tokens);
    const before = tally.tokens;
    const verdict = runTrial({ excerpt, edited, names, tally }, redefinition);
    work.tokens += tally.tokens - before;
    yield { file, offset: token.start, verdict };
  }
}

function* atMentions(
  reach: Reach,
  define: Define,
  redefinition: Redefinition,
  tally: Tally,
): Generator<Proof> {
  for (const [macro, home] of reach.macros) {
    const views = reach.views.filter(({ file }) => mayMention(file, macro.name));
    const foreign = reach.foreign.filter((file) => definesOf(file, macro.name).length === 0);
    const places = [
      ...views.map((view) => ({ file: view.file, view })),
      ...foreign.map((file) => ({ file, view: home })),
    ];
    for (const { file, view } of places) {
      for (const offset of offsetsOf(file, macro.name)) {
        const mention = { file, offset, view, pinned: [macro, define], tally };
        const verdict = judgeMention(mention, macro.name, redefinition);
        if (verdict !== SAME) yield { file, offset, verdict };
      }
    }
  }
}

/** A macro that nothing calls yet must stay fit for a plain call. */
function* atImaginedCalls(
  reach: Reach,
  define: Define,
  redefinition: Redefinition,
): Generator<Proof> {
  for (const [macro, view] of reach.macros) {
    const names = new Names(view, macro.end, [macro, define]);
    const edited = plainCallOf(redefinition.after(macro), redefinition).tokens;
    const verdict = runTrial(
      { excerpt: plainCallOf(macro, redefinition), edited, names },
      redefinition,
    );
    const onlyStartsToParse = verdict.kind === 'repairs' && verdict.change === 'syntax';
    if (verdict.kind === 'unread' || onlyStartsToParse) continue;
    yield { file: view.file, offset: macro.start, verdict };
  }
}

function plainCallOf(
  { name, parameters, body }: Define,
  { movesStatements }: Redefinition,
): UseExcerpt {
  const names = (parameters ?? []).map((parameter) => `${parameter.toLowerCase()}_argument`);
  const call = parameters ? `${name}(${names.join(', ')})` : name;
  const isStatement =
    movesStatements || body.some(({ text }) => text === ';' || STATEMENT_KEYWORDS.has(text));
  return {
    tokens: lex(isStatement ? `${call};` : call),
    place: isStatement ? 'block' : 'parentheses',
    later: () => lex(names.join(' ')),
  };
}
