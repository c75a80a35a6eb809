/** How far the copies can be moved. Each step asks all that the one before it does. */
import { escapingJumps, isLoopJump } from '../../../c/flow.js';
import { isUpperCase, TAG_KEYWORDS } from '../../../c/keywords.js';
import { localAt } from '../../../c/scope.js';
import type { Node } from '../../../c/syntax.js';
import { tokenAt, type Token } from '../../../c/token.js';
import { ancestorsOf, isInside, withoutParentheses } from '../../../c/tree.js';
import { isCallee } from '../../../semantics/access.js';
import { variableAt } from '../../../semantics/bindings.js';
import { looksConstant } from '../../../semantics/constants.js';
import type { Site } from '../../../semantics/site.js';
import { isPlainCode, nodesIn, type Code } from '../copies.js';
import type { Build } from './builds.js';
import { isMemberName } from './same-code.js';

const RETURNS_TWICE = /setjmp$|^(vfork|getcontext)$/;
const TIED_TO_FUNCTION =
  /^(__func__|__(PRETTY_)?FUNCTION__|(__builtin_)?(alloca|va_\w+|FUNCTION|\w+_address)|strn?dupa)$/;
/** Attributes that the new function might need too. */
const PLACING_ATTRIBUTE = /^_*(target(_clones)?|section|naked|optimize|no_sanitize\w*)_*$/;
const STANDARD_NAMES = /^(true|false|errno|std(in|out|err))$/;

/** Each copy means the same in a `do … while (0)` or a loop of its own. */
export function canBeWrapped(build: Build): boolean {
  const isSelfContained = (copy: Code): boolean =>
    isPlainCode(copy) &&
    !escapingJumps(copy.nodes).some(isLoopJump) &&
    !nodesIn(copy).some((node) => needsOuterBlock(copy, node) || mayBeUnseenMacro(build, node));
  return build.copies.every(isSelfContained);
}

/** One copy can run in the place of them all. */
export function canBeMerged(build: Build): boolean {
  const hasOwnState = ({ tokens }: Code): boolean => tokens.some(({ text }) => text === 'static');
  return (
    canBeWrapped(build) &&
    !build.copies.some(hasOwnState) &&
    !build.unit.tokens.some(({ text }) => RETURNS_TWICE.test(text))
  );
}

/** A copy means the same in a function that is passed its variables. */
export function canBeCalled(build: Build): boolean {
  const [definition, nested] = build.unit.nodesOf('function');
  if (!definition || nested || !canBeMerged(build)) return false;
  const head = definition.tokens.slice(0, definition.body.from);
  const canLeave = (copy: Code): boolean =>
    escapingJumps(copy.nodes).length === 0 &&
    !copy.tokens.some(({ text }) => TIED_TO_FUNCTION.test(text)) &&
    !nodesIn(copy).some((node) => mayBeUnseenLocal(build, node) || mayBeDeadCode(node));
  return !head.some(({ text }) => PLACING_ATTRIBUTE.test(text)) && build.copies.every(canLeave);
}

/** Whether new code above the function names a variable, type, constant or tag of the function's. */
export function needsLocalName(
  { unit, copies }: Build,
  tokens: readonly Token[],
  parameters: readonly string[],
): boolean {
  const place = copies[0]?.nodes[0] as Node;
  const declaresTag = (token: Token, index: number): boolean =>
    isTag(unit.tokens, index) && /^[{;]$/.test(tokenAt(unit.tokens, index + 1).text);
  const localTags = unit.tokens.slice(0, place.from).filter(declaresTag);
  return tokens.some(({ kind, text }, index) => {
    if (kind !== 'identifier' || isMemberName(tokens, index)) return false;
    if (isTag(tokens, index)) return localTags.some((tag) => tag.text === text);
    return !parameters.includes(text) && localAt(unit, place, text) !== undefined;
  });
}

export function isTag(tokens: readonly Token[], index: number): boolean {
  return TAG_KEYWORDS.has(tokenAt(tokens, index - 1).text);
}

/** A declaration or a compound literal lives as long as its block, and a `case` needs its `switch`. */
function needsOuterBlock({ nodes }: Code, node: Node): boolean {
  if (node.kind === 'declaration') return nodes.includes(node);
  if (node.kind === 'cast') return node.operand.kind === 'list';
  if (node.kind !== 'case') return false;
  const owner = ancestorsOf(node).find(({ kind }) => kind === 'switch');
  return !owner || !nodes.some((root) => isInside(owner, root));
}

/** It could hide a jump, a declaration or a need for a constant. */
function mayBeUnseenMacro(site: Site, node: Node): boolean {
  if (node.kind === 'macro-loop') return true;
  if (node.kind !== 'name') return false;
  const acts = node.parent?.kind === 'expression' || (isCallee(node) && isUpperCase(node.name));
  return acts && !variableAt(site, node, node.name);
}

/** A variable that nothing in view declares may be a local that an unseen macro does. */
export function mayBeUnseenLocal(site: Site, node: Node): boolean {
  if (node.kind !== 'name' || isCallee(node) || isUpperCase(node.name)) return false;
  return !STANDARD_NAMES.test(node.name) && !variableAt(site, node, node.name);
}

/** Under `if (HAVE_X)`, code may name what the build does not link. An argument is never dead. */
function mayBeDeadCode(node: Node): boolean {
  return node.kind === 'if' && looksConstant(withoutParentheses(node.condition));
}
