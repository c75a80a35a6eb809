import type { Define } from '../../c/define.js';
import { addTo } from '../../c/memo.js';
import { overlaps, replace, type Edit, type Span } from '../../c/span.js';
import type { Node } from '../../c/syntax.js';
import { spanOfTokens, spell, words } from '../../c/token.js';
import { ancestorsOf, spanOf, tokensOf, withParentheses } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import type { Rule, RuleContext } from '../rule.js';
import { quote } from '../wording.js';
import { existingMacroFor, hasPatterns, type MacroCall } from './existing-macros.js';
import { isProductCode } from './gain.js';
import { headOf, outlineOf } from './patterns.js';
import { definesIn, isSameCode } from './soundness/same-code.js';

const CAVEAT =
  'The macro expands to this code today, but only you know if it means the same thing.';

const HOLDS_EXPRESSIONS = words('expression jump if while do for switch case declarator list');

const OUTLINED = ['for', 'conditional', 'binary'] as const;
const MOST_OTHERS = 3;

interface SpelledCall {
  span: Span;
  call: MacroCall;
}

export const useExistingMacro: Rule = {
  id: 'use-existing-macro',
  family: 'repetition',
  summary: 'New code that spells out what a macro in scope expands to',
  level: 'note',

  *check(context) {
    const { file } = context.view;
    const byMacro = new Map<Define, SpelledCall[]>();
    for (const spelled of spelledCallsIn(context)) addTo(byMacro, spelled.call.define, spelled);
    for (const [define, all] of byMacro) {
      const definition = {
        label: `${quote(define.name)} is defined here`,
        at: { file: define.file, span: define },
      };
      for (const [index, { span, call }] of all.entries()) {
        // One comment speaks for all the places.
        const others = index === 0 ? all.slice(1, 1 + MOST_OTHERS) : [];
        // `return(a / b)` must not run into the macro's name.
        const gap = /\w/.test(file.text.charAt(span.start - 1)) ? ' ' : '';
        yield {
          span,
          message: `This is ${quote(call.text)} written out. The macro is in scope here, and says what is meant.`,
          welcome: index === 0 && call.isCustomary && isProductCode(file),
          exhibits: [
            definition,
            ...others.map((other) => ({
              label: 'Also written out',
              at: { file, span: other.span },
            })),
          ],
          rewrite: { edits: [replace(span, gap + call.text)], safe: false, caveat: CAVEAT },
        };
      }
    }
  },
};

function* spelledCallsIn(context: RuleContext): Generator<SpelledCall> {
  const { view } = context;
  const { file } = view;
  for (const unit of view.units) {
    if (unit.kind === 'macro') continue;
    let previous: Span | undefined;
    for (const node of candidatesIn(context, unit)) {
      const span = replacedSpanOf(node);
      if (previous && overlaps(previous, span)) continue;
      const call = existingMacroFor(view, unit, node);
      if (!call || !context.adds(span)) continue;
      if (file.commentsIn(span).length + file.directivesIn(span).length > 0) continue;
      if (ancestorsOf(node).some(({ kind }) => kind === 'opaque')) continue;
      if (!keepsMeaning(view, node, replace(span, call.text), call)) continue;
      previous = span;
      yield { span, call };
    }
  }
}

/** The nodes with the outline of some macro in view: in order, and outer ones first. */
function candidatesIn(context: RuleContext, unit: Unit): Node[] {
  const { view } = context;
  const isCandidate = (node: Node): boolean => {
    const outline = outlineOf(node);
    return !!outline && context.touches(replacedSpanOf(node)) && hasPatterns(view, outline);
  };
  return OUTLINED.flatMap((kind) => unit.nodesOf(kind).filter(isCandidate)).sort(
    (a, b) => a.from - b.from || b.to - a.to,
  );
}

/** Checked in the whole expression, as a macro around the node may stringify or regroup it. */
function keepsMeaning(view: View, node: Node, edit: Edit, call: MacroCall): boolean {
  const isWhole = ({ parent }: Node): boolean => !parent || HOLDS_EXPRESSIONS.has(parent.kind);
  const tokens =
    node.kind === 'for'
      ? headOf(node)
      : tokensOf([node, ...ancestorsOf(node)].find(isWhole) ?? node);
  const before = spell(tokens.filter(({ end }) => end <= edit.start));
  const after = spell(tokens.filter(({ start }) => start >= edit.end));
  const text = [before, edit.text, after].join(' ');
  return isSameCode(view, edit.start, tokens, { text, defines: definesIn(call.definition) });
}

/** A loop's head, or an expression with the parentheses that a call does not need. */
function replacedSpanOf(node: Node): Span {
  if (node.kind === 'for') return spanOfTokens(headOf(node));
  const outer = withParentheses(node);
  return spanOf(outer.parent?.kind === 'unevaluated' ? node : outer);
}
