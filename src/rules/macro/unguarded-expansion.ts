import { isMutation } from '../../c/effects.js';
import { guardOf, openIf, tailOf } from '../../c/flow.js';
import { looksLikeLoopName } from '../../c/keywords.js';
import type { Node, Statement } from '../../c/syntax.js';
import { spell, tokenAt } from '../../c/token.js';
import { descendants, firstToken, isEmpty, lastToken, spanOf, textOf } from '../../c/tree.js';
import type { MacroCall } from '../../macros/calls.js';
import { originOf } from '../../macros/expanded-token.js';
import type { Expansion } from '../../macros/expansion.js';
import { operatorChainOf } from '../../macros/roles.js';
import { realStatements, restsOnUnknown } from '../../macros/shape.js';
import type { Macro } from '../../macros/macro.js';
import type { Report, RuleContext } from '../rule.js';
import { quote } from '../wording.js';
import {
  findMissingSemicolon,
  findNothingAsValue,
  findStatementAsValue,
} from './faults/misplaced.js';
import { beforeChange } from './shared/base.js';
import { bracesAround } from './shared/braces.js';
import {
  allOf,
  callReport,
  callRule,
  judge,
  withDefinitions,
  type CallFinding,
} from './shared/verdict.js';

export const findUnguarded = allOf(
  findSpills,
  findStatementAsValue,
  findNothingAsValue,
  findMissingSemicolon,
);

export const unguardedExpansion = withDefinitions(
  callRule(
    'unguarded-expansion',
    'A call whose expansion spills out of its if, else, loop or expression',
    findUnguarded,
  ),
  newlyEmpty,
);

/** A statement macro that the change empties leaves `if (…) ;`, which `-Wextra` reports. */
function* newlyEmpty(macro: Macro, context: RuleContext): Generator<Report> {
  const { define, name } = macro;
  if (define.body.length > 0 || !beforeChange(context, macro)?.define.body.length) return;
  const use = macro.calls.find(
    ({ node: { parent } }) => parent?.kind === 'expression' && guardOf(parent)?.kind === 'if',
  );
  if (!use) return;
  yield {
    span: define,
    level: 'warning',
    message: `${quote(name)} now expands to nothing, so it leaves an \`if\` with no body, which \`-Wempty-body\` reports.`,
    exhibits: [{ label: 'The use', at: { file: use.view.file, span: use.span } }],
    identity: `${name} is empty`,
    isRemote: true,
  };
}

function findSpills(call: MacroCall): Report[] {
  const chain = operatorChainOf(call.node);
  const statement = chain.parent?.kind === 'declarator' ? chain.parent.parent : chain.parent;
  if (!statement || !['expression', 'jump', 'declaration'].includes(statement.kind)) return [];
  const guard = realGuardOf(call, statement);
  const continues = chain.to > call.node.to && !mayStartStatement(call);
  if ((!guard && !continues) || !call.profile.isLooseStatement) return [];

  const verdict = judge(call.expansions(statement), (expansion) => {
    if (restsOnUnknown(expansion.nodes)) return undefined;
    return (
      (continues && cutShort(call, expansion, chain)) ||
      (guard && spilled(call, expansion, statement, guard))
    );
  });
  return verdict
    ? [callReport(call, verdict, { ...verdict.proof, flaw: 'statement', restsOnNeighbours: true })]
    : [];
}

/** Two macro calls with no `;` between them read as a loop and its body. */
function realGuardOf(call: MacroCall, statement: Node): Statement | undefined {
  const guard = guardOf(statement);
  if (guard?.kind !== 'macro-loop') return guard;
  const head = call.sibling(guard.head);
  const isLoop = head ? head.profile.isLoopHead : looksLikeLoopName(firstToken(guard).text);
  return isLoop ? guard : undefined;
}

/** On a new line an operator may start the next statement: `M(x)` then `*p = 0;`. */
function mayStartStatement({ node }: MacroCall): boolean {
  const { text, indent } = tokenAt(node.tokens, node.to);
  return (
    /^(\*|\(|\+\+|--)$/.test(text) &&
    (indent >= 0 ||
      (node.parent?.parent?.kind === 'assignment' && node.parent.parent.from === node.from))
  );
}

function cutShort(call: MacroCall, expansion: Expansion, chain: Node): CallFinding | undefined {
  const last = expansion.tokens.findLast((token) => token.inCall);
  if (last?.text !== ';') return undefined;
  // No operator could go on from a declaration, with its `;` or without: this is not meant as C.
  const ended = expansion.statements.find((each) => lastToken(each) === last);
  const hasValue = (node: Node): boolean => node.kind === 'declarator' && !!node.initializer;
  if (ended?.kind === 'declaration' && !ended.declarators.some(hasValue)) return undefined;
  const lost = spell(chain.tokens.slice(call.node.to, chain.to));
  return {
    message: `The \`;\` in ${quote(call.name)} ends this statement early, so ${quote(lost)} is cut off from it.`,
    culprit: last.define,
  };
}

function spilled(
  call: MacroCall,
  expansion: Expansion,
  statement: Node,
  guard: Statement,
): CallFinding | undefined {
  const { file } = call.view;
  if (call.unit.kind !== 'macro' && file.hasConditionalIn(spanOf(guard))) return undefined;
  const all = expansion.statements;
  const [first] = all;
  const escaped = realStatements(all.slice(1)).find(doesSomething);
  if (!first || all.some((each) => each.kind === 'stray' || isPragma(each))) return undefined;
  const rewrite =
    call.unit.kind === 'macro' ? undefined : { edits: bracesAround(file, statement), safe: false };
  const culprit = originOf(lastToken(first)).define;
  if (escaped) {
    const owner = guard.kind === 'if' ? (guard.then === statement ? '`if`' : '`else`') : 'loop';
    const outcome = guard.kind === 'if' ? 'runs either way' : 'runs once, after the loop';
    return {
      message: `Only the first statement of ${quote(call.name)} belongs to this ${owner}: ${quote(textOf(escaped).replace(/ ?;$/, ''))} ${outcome}.`,
      culprit,
      rewrite,
    };
  }
  if (tokenAt(statement.tokens, statement.to).text !== 'else') return undefined;
  if (all.length > 1) {
    const message = `${quote(call.name)} and the \`;\` after it are two statements, so the \`else\` has no \`if\` and this does not compile.`;
    return { message, culprit, rewrite };
  }
  // With no `;` after the call, its author knows that it is an `if`, and continues it.
  const open = lastToken(statement).text === ';' && openIf(first);
  if (!open || isEmpty(tailOf(open).at(-1) ?? open)) return undefined;
  return {
    message: `The \`else\` after this call pairs with the \`if\` inside ${quote(call.name)}, so it runs when ${quote(open.condition)} is false.`,
    culprit: originOf(firstToken(open)).define,
    rewrite,
  };
}

/** It reads as a call, but the compiler takes it out before it parses. */
function isPragma(statement: Statement): boolean {
  return /^(_Pragma|__pragma)$/.test(firstToken(statement).text);
}

/** What is left of a switched-off trace, such as `do { } while (0)`, may spill without harm. */
function doesSomething(statement: Statement): boolean {
  const acts = ['call', 'assignment', 'postfix', 'jump', 'asm', 'declaration'];
  return descendants([statement]).some((node) => acts.includes(node.kind) || isMutation(node));
}
