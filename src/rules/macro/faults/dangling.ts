/** A macro that lets out the address of something that ends with a block. */
import { localAt } from '../../../c/scope.js';
import type { Expression, Node } from '../../../c/syntax.js';
import { calleeName, lastToken, tokensOf, withoutParentheses } from '../../../c/tree.js';
import type { Macro } from '../../../macros/macro.js';
import { realStatements, soleExpression } from '../../../macros/shape.js';
import { usesOf } from '../../../semantics/access.js';
import { keeperOf } from '../../../semantics/kept.js';
import type { Fault } from '../../rule.js';
import { quote } from '../../wording.js';
import { isCode } from '../shared/code.js';

const MAY_LAST = /static|extern|[Tt]hread|STATIC|THREAD|TLS/;

export function danglingAddress(macro: Macro): Fault | undefined {
  const fault = asValue(macro) ?? inArgument(macro) ?? keptByCallee(macro);
  return fault && isCode(macro) ? { identity: 'dangling', ...fault } : undefined;
}

/** `({ char text[9]; …; text; })` */
function asValue(macro: Macro): Fault | undefined {
  const value = soleExpression(macro.body.statements);
  const block = value && withoutParentheses(value);
  if (block?.kind !== 'statement-expression') return undefined;
  const last = realStatements(block.body.statements).at(-1);
  const object = last?.kind === 'expression' && shortLivedIn(macro, last.expression);
  if (!object) return undefined;
  return {
    message: `${quote(macro.name)} gives a pointer to ${quote(object)}, which ends with the macro's own block.`,
  };
}

/** `do { out = &(struct s){ … }; } while (0)`, where the body does no more with `out`. */
function inArgument(macro: Macro): Fault | undefined {
  const { body, define, name } = macro;
  for (const { left, operator, right, to, parent } of body.nodesOf('assignment')) {
    const target = withoutParentheses(left);
    if (operator !== '=' || target.kind !== 'name' || parent?.kind !== 'expression') continue;
    if (!define.parameters?.includes(target.name) || localAt(body, left, target.name)) continue;
    // What follows may use the pointer while it is good.
    const block = parent.parent;
    const isLast = block?.kind === 'block' && realStatements(block.statements).at(-1) === parent;
    const isLeft = isLast && usesOf(body, target.name).every(({ from }) => from < to);
    const object = isLeft && shortLivedIn(macro, right);
    if (!object) continue;
    return {
      message: `${quote(name)} leaves ${quote(target)} pointing to ${quote(object)}, which ends with the macro's own block.`,
    };
  }
  return undefined;
}

/** `install(&(struct ops){ … })`, where the function keeps the pointer. */
function keptByCallee(macro: Macro): Fault | undefined {
  for (const call of macro.body.nodesOf('call')) {
    const index = call.arguments.findIndex((each) => shortLivedIn(macro, each)?.kind === 'cast');
    const callee = calleeName(call);
    if (index < 0 || !callee || macro.define.parameters?.includes(callee)) continue;
    const keeper = keeperOf(macro.view, callee, index);
    if (!keeper) continue;
    return {
      message: `${quote(macro.name)} hands a compound literal to ${quote(callee)}, which keeps the pointer. The literal ends with the block around the call.`,
      exhibits: [{ label: 'It is kept', at: keeper }],
    };
  }
  return undefined;
}

/** The compound literal, or the local of one of the macro's blocks, that the value points to. */
function shortLivedIn({ body }: Macro, value: Expression): Node | undefined {
  let pointer = withoutParentheses(value);
  while (pointer.kind === 'cast' && pointer.operand.kind !== 'list') {
    if (lastToken(pointer.type).text !== '*') return undefined;
    pointer = withoutParentheses(pointer.operand);
  }
  const address = pointer.kind === 'prefix' && pointer.operator === '&' ? pointer : undefined;
  const object = address ? withoutParentheses(address.operand) : pointer;
  if (object.kind === 'cast') {
    const words = tokensOf(object.type).map(({ text }) => text);
    const isPointedTo = !!address || words.at(-1) === ']';
    return isPointedTo && object.operand.kind === 'list' && !words.includes('static')
      ? object
      : undefined;
  }
  const variable = object.kind === 'name' ? localAt(body, object, object.name) : undefined;
  if (!variable || !(address || variable.declarator.isArray)) return undefined;
  const { declaration, declarator } = variable;
  // `(*rows)[4]` is no array.
  const isPlain =
    !declarator.parameters &&
    (!!address || declarator.pointers === 0) &&
    !declaration.specifiers.some(({ text }) => MAY_LAST.test(text));
  return isPlain && declaration.parent ? object : undefined;
}
