/** Rewrites that make a macro one statement, vetted against its callers. */
import { escapingJumps, isLoopJump } from '../../../c/flow.js';
import { declaredIn, variablesOf } from '../../../c/scope.js';
import { occurrences } from '../../../c/word-index.js';
import { insert, overlapping, type Edit } from '../../../c/span.js';
import type { Node } from '../../../c/syntax.js';
import { ancestorsOf, spanOf } from '../../../c/tree.js';
import { Macro } from '../../../macros/macro.js';
import { realStatements } from '../../../macros/shape.js';
import type { Use } from '../../../macros/uses.js';
import type { Rewrite } from '../../rule.js';
import { aligned, wrapped, type Wrapper } from './editing.js';

const MOST_MACROS_FOLLOWED = 3;

/** The body in `do { … } while (0)`, unless that would change what it means or break a caller. */
export function wrapRewrite(macro: Macro, style: Wrapper = 'do-while'): Rewrite | undefined {
  const statements = realStatements(macro.body.statements);
  const leavesByBreak = macro
    .expansions()
    .some((expansion) => escapingJumps(expansion.statements).some(isLoopJump));
  const isGivenBreak = macro.calls.some((call) => escapingJumps(call.arguments).some(isLoopJump));
  if (leavesByBreak || isGivenBreak || sharesDeclarations(macro)) return undefined;
  if (!macro.uses.every(isWholeStatement)) return undefined;
  const rewrite = withCallersMended(
    macro,
    aligned(macro.define, wrapped(macro.define, statements, style)),
  );
  const mayBeUsedElsewhere = macro.profile.declares && macro.define.file.isHeader;
  return rewrite && mayBeUsedElsewhere ? { ...rewrite, safe: false } : rewrite;
}

function isWholeStatement({ call }: Use): boolean {
  return call?.node.parent?.kind === 'expression';
}

/** A wrapper would hide a name that the caller supplies or goes on to use. */
export function sharesDeclarations(macro: Macro): boolean {
  if (!macro.profile.declares) return false;
  const declared = macro.expansions().flatMap(({ nodes }) => declaredIn(nodes, 'local'));
  const { leaks } = macro.profile;
  if (declared.some(({ scope, name }) => !scope && !leaks.has(name))) return true;
  const others = macro.view.file.macros.filter((unit) => unit !== macro.body);
  const places = [...macro.uses, ...others.map((unit) => ({ unit, view: macro.view }))];
  return places.some(({ unit, view }) => {
    const text = view.file.slice(unit);
    return [...leaks].some(
      (name) => !occurrences(text, name).next().done && !variablesOf(unit).has(name),
    );
  });
}

/**
 * After these edits the macro needs a `;` from its callers. Those in this file that have none are
 * given one; a caller in another file rules the rewrite out.
 */
export function withCallersMended(macro: Macro, edits: Edit[]): Rewrite | undefined {
  const { file } = macro.define;
  const callers = callersWithoutSemicolon(macro, MOST_MACROS_FOLLOWED);
  if (callers.lacking.some((use) => use.view.file !== file)) return undefined;
  const ends = callers.lacking.flatMap(({ call }) => (call ? [statementEnd(call.node)] : []));
  if (ends.length < callers.lacking.length || ends.includes(undefined)) return undefined;
  const semicolons = [...new Set(ends)].map((end) => insert(end ?? 0, ';'));
  if (
    semicolons.some(
      (edit) => overlapping(edits, { start: edit.start - 1, end: edit.end }).length > 0,
    )
  )
    return undefined;
  const safe = semicolons.length === 0 && callers.allInView;
  return { edits: [...edits, ...semicolons], safe, scattered: semicolons.length > 0 };
}

function statementEnd(node: Node): number | undefined {
  const statement = enclosingStatement(node);
  return statement && statement.to === node.to ? spanOf(node).end : undefined;
}

function enclosingStatement(node: Node): Node | undefined {
  return ancestorsOf(node).find(({ kind }) => ['expression', 'jump', 'declaration'].includes(kind));
}

function callersWithoutSemicolon(
  macro: Macro,
  depth: number,
): { lacking: Use[]; allInView: boolean } {
  const lacking: Use[] = [];
  let allInView = true;
  for (const use of macro.uses) {
    const { call, unit, view } = use;
    const next = call?.node.tokens[call.node.to];
    if (call && next === undefined && unit.define) {
      // It ends another macro, whose callers supply the `;`.
      const outer =
        depth > 0 && callersWithoutSemicolon(new Macro(view, unit, unit.define), depth - 1);
      if (outer) lacking.push(...outer.lacking);
      allInView &&= outer && outer.allInView && !unit.define.file.isHeader;
    } else if (next?.text !== ';' && !continuesExpression(use)) {
      lacking.push(use);
    }
  }
  return { lacking, allInView };
}

/** `x = M(a) + 1`: the `;` was never wanted there. */
function continuesExpression({ call }: Use): boolean {
  const next = call?.node.tokens[call.node.to];
  return next?.kind === 'punctuator' && next.indent < 0 && next.text !== '}' && next.text !== ')';
}
