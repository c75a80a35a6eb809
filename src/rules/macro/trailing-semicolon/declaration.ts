import { areExclusive } from '../../../c/directives.js';
import { definesOf } from '../../../macros/events.js';
import { hasOwnSemicolon } from '../../../macros/uses.js';
import { usesOf } from '../../../project/index.js';
import { isCpp } from '../../../semantics/site.js';
import { quote } from '../../wording.js';
import { definitionCheck } from '../shared/definition-check.js';
import { aligned, withoutFinalSemicolons } from '../shared/editing.js';
import { endedStatement, isStatementOrValue } from './statement.js';

/** A declaration may end itself, unless its callers end it too. */
export const declaration = definitionCheck(
  {
    name: 'declaration',
    summary: 'A declaration that its callers end again',
    confidence: 'unlikely',
  },
  (macro) => {
    const { define, name } = macro;
    if (!endedStatement(macro) || macro.shape === 'fragment' || macro.isLocal) return undefined;
    // C++ allows an empty declaration.
    if (isCpp({ view: macro.view, unit: macro.body })) return undefined;
    const uses = usesOf(macro).atLeast;
    if (uses.length === 0 || !uses.every(hasOwnSemicolon) || isStatementOrValue(macro))
      return undefined;
    const open = definesOf(define.file, name).find(
      ({ branch, body }) =>
        areExclusive(branch, define.branch) && /^[^;}]/.test(body.at(-1)?.text ?? ''),
    );
    return {
      message: `A use of ${quote(name)} ends in \`;;\`, which ISO C refuses among declarations: the macro has a \`;\` of its own.`,
      evidence: open && [
        { label: 'Its other definition has none', at: { file: open.file, span: open } },
      ],
      rewrite: { edits: aligned(define, withoutFinalSemicolons(define)), safe: true },
    };
  },
);
