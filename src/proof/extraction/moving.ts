/** What ties copies to their place, beyond what their expansions show. */
import { escapingJumps } from '../../c/flow.js';
import { isUpperCase, TAG_KEYWORDS } from '../../c/keywords.js';
import { lex } from '../../c/lexer.js';
import { localAt } from '../../c/scope.js';
import type { Node } from '../../c/syntax.js';
import { tokenAt, words, type Token } from '../../c/token.js';
import { occurrencesIn } from '../../c/word-index.js';
import { expand } from '../../macros/expander.js';
import { isCallee } from '../../semantics/access.js';
import { variableAt } from '../../semantics/bindings.js';
import { looksConstant } from '../../semantics/constants.js';
import type { Site } from '../../semantics/site.js';
import { holdsInEachBuild, isMemberName } from '../replacement.js';
import { nodesIn, type Build, type Fragment } from './builds.js';

const RETURNS_TWICE = /setjmp$|^(vfork|getcontext)$/;
const TIED_TO_FUNCTION =
  /^(__func__|__(PRETTY_)?FUNCTION__|(__builtin_)?(alloca|va_\w+|FUNCTION|\w+_address)|strn?dupa)$/;
/** Attributes that the new function might need too. */
const PLACING_ATTRIBUTE = /^_*(target(_clones)?|section|naked|optimize|no_sanitize\w*)_*$/;
const STANDARD_NAMES = words('true false errno stdin stdout stderr');
const UNMOVABLE = words('opaque stray asm label macro-loop');

/** One copy can run in the place of them all. */
export function canBeMerged(build: Build): boolean {
  const isMovable = (copy: Fragment): boolean =>
    !copy.tokens.some(({ text }) => text === 'static') &&
    !nodesIn(copy).some((node) => UNMOVABLE.has(node.kind) || mayBeUnseenMacro(build, node));
  return (
    build.copies.every(isMovable) && !build.unit.tokens.some((t) => RETURNS_TWICE.test(t.text))
  );
}

/** A copy means the same in a function that is passed its variables. */
export function canBeCalled(build: Build): boolean {
  const [definition, nested] = build.unit.nodesOf('function');
  if (!definition || nested || !canBeMerged(build)) return false;
  const head = definition.tokens.slice(0, definition.body.from);
  // Under `if (HAVE_X)`, code may name what the build does not link. An argument is never dead.
  const mayBeDead = (node: Node): boolean => node.kind === 'if' && looksConstant(node.condition);
  const canLeave = (copy: Fragment): boolean =>
    escapingJumps(copy.nodes).length === 0 &&
    !copy.tokens.some(({ text }) => TIED_TO_FUNCTION.test(text)) &&
    !nodesIn(copy).some((node) => mayBeUnseenLocal(build, node) || mayBeDead(node));
  return !head.some(({ text }) => PLACING_ATTRIBUTE.test(text)) && build.copies.every(canLeave);
}

/** Every name in a new function means above the copies' own what it means in them. */
export function keepsNames(
  { view, unit, copies }: Build,
  definition: string,
  parameters: readonly { name: string }[],
): boolean {
  const place = copies[0]?.nodes[0] as Node;
  const isTag = (tokens: readonly Token[], index: number): boolean =>
    TAG_KEYWORDS.has(tokenAt(tokens, index - 1).text);
  // A tag that first stands in a parameter list is a new type, and so is one that the function defines.
  const isGlobalTag = (tag: string): boolean =>
    view.files.some((file) =>
      occurrencesIn(file, tag).some((at) => file !== view.file || at < unit.start),
    ) &&
    !unit.tokens.some(
      ({ text }, at, all) =>
        text === tag && /^[{;]$/.test(tokenAt(all, at + 1).text) && isTag(all, at),
    );
  const keeps = ({ kind, text }: Token, index: number, tokens: readonly Token[]): boolean => {
    if (kind !== 'identifier' || isMemberName(tokens, index)) return true;
    if (isTag(tokens, index)) return isGlobalTag(text);
    if (parameters.some(({ name }) => name === text)) return !view.typeNames(text);
    return text !== unit.name && !localAt(unit, place, text);
  };
  return holdsInEachBuild(view, unit.start, ({ lookup }) =>
    expand(lex(definition), lookup).every(keeps),
  );
}

/** It could hide a jump, a declaration or a need for a constant. */
function mayBeUnseenMacro(site: Site, node: Node): boolean {
  if (node.kind !== 'name') return false;
  const acts = node.parent?.kind === 'expression' || (isCallee(node) && isUpperCase(node.name));
  return acts && !variableAt(site, node, node.name);
}

/** A variable that nothing in view declares may be a local that an unseen macro does. */
export function mayBeUnseenLocal(site: Site, node: Node): boolean {
  if (node.kind !== 'name' || isCallee(node) || isUpperCase(node.name)) return false;
  return !STANDARD_NAMES.has(node.name) && !variableAt(site, node, node.name);
}
