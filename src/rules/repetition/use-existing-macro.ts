import { overlaps, replace, type Span } from '../../c/span.js';
import type { Node } from '../../c/syntax.js';
import { spanOfTokens } from '../../c/token.js';
import { ancestorsOf, spanOf, withParentheses } from '../../c/tree.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { existingMacroFor } from './existing-macros.js';
import { outlineOf } from './patterns.js';
import { headOf } from './traversals.js';

export const useExistingMacro: Rule = {
  id: 'use-existing-macro',
  family: 'repetition',
  summary: 'New code that spells out what a macro in scope expands to',
  level: 'note',

  *check(context) {
    const { view } = context;
    const { file } = view;
    for (const unit of view.units) {
      if (unit.kind === 'macro') continue;
      let previous: Span | undefined;
      for (const node of unit.nodes) {
        if (!outlineOf(node)) continue;
        const span = replacedSpanOf(node);
        if (!context.adds(span) || (previous && overlaps(previous, span))) continue;
        const call = existingMacroFor(view, unit, node);
        if (!call) continue;
        if (file.commentsIn(span).length + file.directivesIn(span).length > 0) continue;
        if (ancestorsOf(node).some(({ kind }) => kind === 'opaque')) continue;
        previous = span;
        const { define } = call;
        // `return(a / b)` must not run into the macro's name.
        const gap = /\w/.test(file.text.charAt(span.start - 1)) ? ' ' : '';
        yield {
          span,
          message: `This spells out ${quote(call.text)}, and that macro is in scope here.`,
          exhibits: [
            {
              label: `${quote(define.name)} is defined here`,
              at: { file: define.file, span: define },
            },
          ],
          rewrite: { edits: [replace(span, gap + call.text)], safe: false },
        };
      }
    }
  },
};

/** A loop's head, or an expression with the parentheses that a call does not need. */
function replacedSpanOf(node: Node): Span {
  if (node.kind === 'for') return spanOfTokens(headOf(node));
  const outer = withParentheses(node);
  return spanOf(outer.parent?.kind === 'unevaluated' ? node : outer);
}
