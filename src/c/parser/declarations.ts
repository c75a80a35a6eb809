import {
  isKeyword,
  isTag,
  isTypeof,
  isUpperCase,
  looksLikeTypeName,
  TYPE_KEYWORDS,
} from '../keywords.js';
import type { Declaration, FunctionDefinition } from '../syntax.js';
import type { Token } from '../token.js';
import { readInitializer } from './cpp-expressions.js';
import { endOfName, isAttributeList, startsName } from './cpp-names.js';
import { readNameDeclaration } from './cpp-statements.js';
import { isAttribute, isDecoration, isPlacement, readDeclarator } from './declarators.js';
import { readUnevaluated } from './expressions.js';
import type { Input } from './input.js';
import { isIndirection } from './lookahead.js';
import { blankDeclaration, NONE } from './nodes.js';
import { readBlock, readStatements } from './statements.js';

const AFTER_PARAMETERS = /^(const|noexcept|override|final|throw|try|[=,:{(]|->|)$/;

/** A declaration with its `;`, or a function definition. */
export function readDeclaration(input: Input): Declaration | FunctionDefinition {
  const from = input.position;
  const end = endOfHead(input);
  if (!input.opens('{', end)) {
    const declaration = input.until(end, readDeclarationInSight);
    if (input.accept(';')) declaration.to++;
    return declaration;
  }
  const colon = input.isCpp ? Math.min(input.find(':'), end) : end;
  const head = input.within(false, () => input.until(colon, readDeclarationInSight));
  const initializers = input.accept(':')
    ? input.until(end, () => input.separated(readInitializer))
    : NONE;
  const declarator = head.declarators.at(-1);
  const parameters = declarator?.parameters ?? [];
  const name = declarator?.name;
  const body = readBlock(input);
  return input.node('function', from, { head, name, parameters, initializers, body });
}

/** The index of the `;` that ends the declaration here, or of the `{` of its function's body. */
export function endOfHead(input: Input): number {
  let mayBeFunction = input.peek().text === '{';
  let tagIsOpen = false;
  let initialised = false;
  let index = input.position;
  for (; index < input.limit; index = input.after(index)) {
    const token = input.at(index);
    const { kind, text } = token;
    if (isTag(token)) {
      tagIsOpen = true;
      mayBeFunction = false;
    }
    if (kind !== 'punctuator') continue;
    if (text === ';') break;
    if (text === '{' && isKeyword(input.peek(), 'namespace')) return input.after(index);
    if (text === '{' && mayBeFunction && !initialised && !isBracedInitializer(input, index)) break;
    if (text === '=') initialised = true;
    if (text !== '(') tagIsOpen = false;
    else if (!input.isCpp || !followsAttribute(input, index)) {
      mayBeFunction ||= !tagIsOpen || followsDeclaredName(input, index);
    }
  }
  return Math.min(index, input.limit);
}

/** The `{1}` of `A() : a{1}, b{2} {}`. */
function isBracedInitializer(input: Input, open: number): boolean {
  if (!input.isCpp || !input.opens('{', open) || input.at(open - 1).text === ')') return false;
  return /^([,{]|\.\.\.)$/.test(input.at(input.after(open)).text);
}

function followsAttribute(input: Input, open: number): boolean {
  const before = input.at(open - 1);
  return isTypeof(before) || isAttribute(before);
}

/** In `struct a f(…)`, as against `struct ALIGNED(8) {` and `struct NAME(x) {`. */
function followsDeclaredName(input: Input, open: number): boolean {
  return !isAttribute(input.at(open - 1)) && !isTag(input.at(open - 2));
}

export function readDeclarationInSight(input: Input): Declaration {
  const declaration = blankDeclaration(input);
  while (input.isCpp && input.accept('template')) if (input.opens('<')) input.skip();
  if (isKeyword(input.peek(), 'using') || isKeyword(input.peek(), 'namespace')) {
    return readNameDeclaration(input, declaration);
  }
  const end = startOfDeclarator(input);
  const specifiers: Token[] = [];
  declaration.specifiers = specifiers;
  while (input.position < end) {
    const from = input.position;
    if (input.opens('{')) {
      readTagBody(input, declaration);
      continue;
    }
    if (isTypeof(input.peek())) declaration.operands.push(readUnevaluated(input));
    else input.skip();
    for (let index = from; index < input.position; index++) specifiers.push(input.at(index));
  }
  declaration.declarators = input.separated(readDeclarator);
  declaration.to = input.position;
  return declaration;
}

function readTagBody(input: Input, declaration: Declaration): void {
  if (declaration.specifiers.some((token) => token.text === 'enum')) {
    declaration.enumerators = input.inside(() => input.separated(readDeclarator));
  } else {
    declaration.members = input.within(false, () => input.inside(readStatements));
  }
}

/** Where the specifiers end: at the first `*`, or else at the declared name. */
function startOfDeclarator(input: Input): number {
  let hasType = false;
  let name = -1;
  let index = input.position;
  while (index < input.limit) {
    const token = input.at(index);
    const { kind, text } = token;
    const isName = startsName(input, index);
    let next = isName ? endOfName(input, index) : input.after(index);
    const takesArguments = input.opens('(', next);
    if (isIndirection(input, index) || (text === '(' && name < 0)) return index;
    if (isPlacement(token)) {
      if (name >= 0) break;
      // `__sfr __at 0x80 P0`, `@far @interrupt void f(void)`
      index = input.after(index + 1);
      continue;
    }
    const takesNumber = isName && input.at(next + 1).kind === 'number' && !(input.isCpp && hasType);
    if (takesArguments && (isAttribute(token) || takesNumber)) {
      next = input.after(next);
    } else if (isName) {
      if (takesArguments && isTypeMacro(input, index, hasType)) next = input.after(next);
      else if (takesArguments) return isNestedDeclarator(input, next, hasType) ? next : index;
      else if (hasType && (name < 0 || !decorates(input, text, name))) name = index;
      hasType = true;
    } else if (text === '{' && name >= 0 && input.isCpp && !hasTagBefore(input, index)) {
      break;
    } else if (
      text === '{' ||
      TYPE_KEYWORDS.has(text) ||
      isTypeof(token) ||
      (text === 'auto' && input.isCpp)
    ) {
      if (isTypeof(token)) next = input.isCpp ? endOfName(input, index) : input.after(next);
      hasType = true;
      name = -1;
    } else if (kind === 'keyword') {
      // The tag that follows is the type.
      if (isTag(token)) hasType = false;
      if (text === 'template') next = input.after(next);
    } else if (text === ':' && input.isCpp && hasTagBefore(input, index)) {
      // Base classes, or an enumeration's type.
      next = input.find('{', index);
      if (next === input.limit) break;
    } else if (!isAttributeList(input, index) && input.at(index - 1).text !== 'interrupt') {
      break;
    }
    index = next;
  }
  return name < 0 ? Math.min(index, input.limit) : name;
}

/** Whether the word after the name at `index` is an attribute. In `__IO uint32_t KEY` it is not. */
function decorates(input: Input, word: string, index: number): boolean {
  const { text } = input.at(index);
  const isType =
    looksLikeTypeName(text) && isUpperCase(input.at(index - 1).text) && isUpperCase(word);
  return isDecoration(word, text) && !isType;
}

function hasTagBefore(input: Input, end: number): boolean {
  for (let index = input.position; index < end; index = input.after(index)) {
    if (input.at(index).text === '{') return false;
    if (isTag(input.at(index))) return input.find('{') >= end;
  }
  return false;
}

/** `STACK_OF(X509) *certs`: a call with a declarator still to come. */
function isTypeMacro(input: Input, index: number, hasType: boolean): boolean {
  const next = input.at(input.after(index + 1));
  const { text } = input.at(index);
  if (input.isCpp) {
    const isMacro = input.opens('(', index + 1) && isUpperCase(text) && text.length > 2;
    return isMacro && !AFTER_PARAMETERS.test(next.text);
  }
  if (next.text === '*' || (next.kind === 'keyword' && !isAttribute(next))) return true;
  return next.kind === 'identifier' && (!hasType || isUpperCase(text));
}

function isNestedDeclarator(input: Input, open: number, hasType: boolean): boolean {
  const next = input.at(input.after(open)).text;
  if (next === '(') return true;
  // `Lock held(*mutex)` makes an object.
  return input.isCpp && hasType ? next === '[' : input.at(open + 1).text === '*';
}
