import { valueOf } from '../../c/integers.js';
import { isUpperCase } from '../../c/keywords.js';
import { parenthesise, replace } from '../../c/span.js';
import type { Do, Node } from '../../c/syntax.js';
import { tokenAt } from '../../c/token.js';
import { calleeName, isEmpty, spanOf, textOf } from '../../c/tree.js';
import { argumentAt } from '../../macros/expansion.js';
import { macrosIn, type Macro } from '../../macros/macro.js';
import { realStatements } from '../../macros/shape.js';
import type { Rule } from '../rule.js';
import { quote } from '../wording.js';
import { aligned } from './shared/editing.js';

/** Words in the names of macros that never return, and of what they call. */
const ENDLESS =
  /loop|forever|hang|halt|stop|die|dead|panic|fatal|abort|exit|crash|fail|bug(?!g)(?<!debug)|trap|unreach|reboot|spin|idle|wait|wf[ie]|sleep|pause|relax|nop|yield|sched|jmp|throw|raise|poll|task|thread|serve/i;

export const brokenWrapper: Rule = {
  id: 'broken-wrapper',
  family: 'macro-definition',
  summary: 'A do/while wrapper that never ends, or does not compile',
  level: 'warning',
  *check({ view }) {
    for (const macro of macrosIn(view)) {
      const [loop, second] = realStatements(macro.body.statements);
      if (loop?.kind !== 'do' || second || isEmpty(loop.condition)) continue;
      const { condition } = loop;
      const { define } = macro;
      const value = valueOf(condition);
      const common = { span: define, identity: macro.name };
      if (value === 0n && condition.kind === 'literal' && isBare(condition)) {
        yield {
          ...common,
          level: macro.uses.length > 0 ? 'error' : 'warning',
          message: `${quote(macro.name)} ends in \`while ${textOf(condition)}\` with no parentheses, so no use of it compiles.`,
          rewrite: { edits: aligned(define, parenthesise(spanOf(condition))), safe: true },
        };
      } else if (value && macro.shape === 'statements' && isMeantToRunOnce(macro, loop)) {
        yield {
          ...common,
          message: `${quote(macro.name)} never ends: its \`while (${textOf(condition)})\` has no way out. Was \`while (0)\` meant?`,
          rewrite: { edits: aligned(define, [replace(spanOf(condition), '0')]), safe: false },
        };
      }
    }
  },
};

function isBare(condition: Node): boolean {
  return tokenAt(condition.tokens, condition.from - 1).text === 'while';
}

function isMeantToRunOnce(macro: Macro, loop: Do): boolean {
  if (loop.body.kind === 'block' && realStatements(loop.body.statements).length === 0) return false;
  const callees = macro.body.nodesOf('call').map((call) => calleeName(call) ?? '');
  if ([macro.name, ...callees].some((name) => ENDLESS.test(name))) return false;
  return !macro.expansions().some(({ nodes }) => nodes.some(mayLeave));
}

/** A jump, or something that could hide one: an unknown macro, assembly, the caller's statement. */
function mayLeave(node: Node): boolean {
  if (node.kind === 'jump') return node.keyword !== 'continue';
  if (node.kind === 'call') return isUpperCase(calleeName(node) ?? '');
  if (node.kind !== 'expression') return node.kind === 'asm';
  return (
    node.expression.kind === 'name' && (argumentAt(node) >= 0 || isUpperCase(node.expression.name))
  );
}
