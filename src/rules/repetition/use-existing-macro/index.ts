import { groupBy } from '../../../c/memo.js';
import { overlaps, replace, type Span } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { spanOfTokens, spell, words } from '../../../c/token.js';
import { ancestorsOf, spanOf, tokensOf, withParentheses } from '../../../c/tree.js';
import { lex } from '../../../c/lexer.js';
import type { View } from '../../../macros/view.js';
import { isSameCode } from '../../../proof/replacement.js';
import { isSidePath } from '../../../semantics/test-code.js';
import type { Report, Rule, RuleContext } from '../../rule.js';
import { quote } from '../../wording.js';
import { existingMacroFor, type EquivalentCall } from './existing-macros.js';
import { headOf } from './patterns.js';

const CAVEAT =
  'The macro expands to this code today, but only you know if it means the same thing.';
const HOLDS_EXPRESSIONS = words('expression jump if while do for switch case declarator list');
const OUTLINED = ['for', 'conditional', 'binary'] as const;
const MOST_OTHERS = 3;

type SpelledCall = EquivalentCall & { span: Span };

export const useExistingMacro: Rule = {
  id: 'use-existing-macro',
  family: 'repetition',
  summary: 'New code that spells out what a macro in scope expands to',
  checks: [{ confidence: 'possible', run }],
};

function* run(context: RuleContext): Generator<Report> {
  const { file } = context.view;
  if (file.language !== 'c') return;
  for (const [define, all] of groupBy(spelledCallsIn(context), (call) => call.define)) {
    for (const [index, { span, text, isCustomary }] of all.entries()) {
      // One comment speaks for all the places.
      const others = index === 0 ? all.slice(1, 1 + MOST_OTHERS) : [];
      // `return(a / b)` must not run into the macro's name.
      const edit = replace(span, /\w/.test(file.text.charAt(span.start - 1)) ? ` ${text}` : text);
      yield {
        span,
        message: `This is ${quote(text)} written out. The macro is in scope here, and says what is meant.`,
        confidence: index === 0 && isCustomary && !isSidePath(file.path) ? 'gain' : 'possible',
        evidence: [
          {
            label: `${quote(define.name)} is defined here`,
            at: { file: define.file, span: define },
          },
          ...others.map((other) => ({ label: 'Also written out', at: { file, span: other.span } })),
        ],
        rewrite: { edits: [edit], safe: false, restructures: true, caveat: CAVEAT },
      };
    }
  }
}

function* spelledCallsIn(context: RuleContext): Generator<SpelledCall> {
  const { view } = context;
  for (const unit of view.units.filter(({ kind }) => kind !== 'macro')) {
    const matches = OUTLINED.flatMap((kind): readonly Node[] => unit.nodesOf(kind))
      .filter((node) => !view.isChange || context.adds(replacedSpanOf(node)))
      .flatMap((node) => {
        const call = existingMacroFor(view, unit, node);
        return call ? { node, call } : [];
      });
    let previous: Span | undefined;
    for (const { node, call } of matches.sort(
      (a, b) => a.node.from - b.node.from || b.node.to - a.node.to,
    )) {
      const span = replacedSpanOf(node);
      if ((previous && overlaps(previous, span)) || view.file.isInCommentOrDirective(span))
        continue;
      if (!keepsMeaning(view, node, span, call)) continue;
      previous = span;
      yield { ...call, span };
    }
  }
}

/** Proved in the whole expression, as a macro around the node may stringify or regroup it. */
function keepsMeaning(view: View, node: Node, span: Span, call: EquivalentCall): boolean {
  const outers = node.kind === 'for' ? [] : [node, ...ancestorsOf(node)];
  if (outers.some(({ kind }) => kind === 'opaque')) return false;
  const whole = outers.find(({ parent }) => !parent || HOLDS_EXPRESSIONS.has(parent.kind));
  const around = whole ? tokensOf(whole) : [];
  const head = spell(around.filter(({ end }) => end <= span.start));
  const tail = whole ? spell(around.filter(({ start }) => start >= span.end)) : ';';
  const written = call.respelled ?? spell(view.file.tokensIn(span));
  return isSameCode(view, span.start, {
    before: lex(`${head} ${written} ${tail}`),
    after: `${head} ${call.text} ${tail}`,
    position: whole ? 'list' : 'block',
    defines: call.definition,
  });
}

/** A loop's head, or an expression with the parentheses that a call does not need. */
function replacedSpanOf(node: Node): Span {
  if (node.kind === 'for') return spanOfTokens(headOf(node));
  const outer = withParentheses(node);
  return spanOf(outer.parent?.kind === 'unevaluated' ? node : outer);
}
