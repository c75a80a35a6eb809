import {
  ASM_KEYWORDS,
  ATTRIBUTE_KEYWORDS,
  isKeyword,
  isTag,
  isTypeof,
  isUpperCase,
  looksLikeTypeName,
  TYPE_KEYWORDS,
} from '../keywords.js';
import type { Declaration, Declarator, FunctionDefinition } from '../syntax.js';
import { spell, type Token } from '../token.js';
import { readConstruction, readInitializer } from './cpp-expressions.js';
import {
  endOfName,
  isAttributeList,
  isReferenceMark,
  lastWordOfName,
  startsName,
} from './cpp-names.js';
import { readNameDeclaration } from './cpp-statements.js';
import { readUnevaluated, readWhole } from './expressions.js';
import type { Input } from './input.js';
import { holdsArguments, isIndirection } from './lookahead.js';
import { blankDeclaration, blankDeclarator, NONE } from './nodes.js';
import { readBlock, readStatements } from './statements.js';

const ATTRIBUTE_NAME =
  /^__(aligned|section|printf|scanf|cleanup|free|acquires|releases|must_hold|counted_by|alloc_size)$|^alignas$|ATTRIBUTE|ALIGNED$|^__(at|interrupt|using|sfr|bank)$/;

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

function isAttribute({ kind, text }: Token): boolean {
  if (kind === 'identifier') return ATTRIBUTE_NAME.test(text);
  return ATTRIBUTE_KEYWORDS.has(text) || ASM_KEYWORDS.has(text);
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
  declaration.specifiers = specifiers.slice();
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
      else if (hasType && (name < 0 || !isDecoration(text, input.at(name).text))) name = index;
      hasType = true;
    } else if (text === '{' && name >= 0 && input.isCpp && !hasTagBefore(input, index)) {
      break;
    } else if (text === '{' || TYPE_KEYWORDS.has(text) || isTypeof(token) || isAuto(input, text)) {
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

/** Small compilers put a variable at an address with `@ 0x70`, `_at_ 0x70` or `__at(0x70)`. */
export function isPlacement({ text }: Token): boolean {
  return text === '@' || text === '_at_' || text === '__at';
}

function isAuto(input: Input, text: string): boolean {
  return text === 'auto' && input.isCpp;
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

/** `__read_mostly` or `UNUSED`, after a name. */
function isDecoration(word: string, name: string): boolean {
  if (word.startsWith('__')) return !name.startsWith('__');
  // In `__IO uint32_t KEY` the last word is the name.
  return (
    isUpperCase(word) && !isUpperCase(name) && !looksLikeTypeName(name) && !name.startsWith('__')
  );
}

export function readDeclarator(input: Input): Declarator {
  const declarator = blankDeclarator(input);
  input.until(input.find('='), () => readDeclaratorParts(input, declarator));
  const isSpecial = input.isCpp && /^(default|delete)$/.test(input.peek(1).text);
  if (isSpecial) input.position = input.limit;
  else if (input.accept('=')) declarator.initializer = readWhole(input);
  declarator.to = input.position;
  return declarator;
}

function readDeclaratorParts(input: Input, declarator: Declarator): void {
  while (!input.atEnd) {
    const token = input.peek();
    const { name } = declarator;
    const isComplete = declarator.isArray || declarator.parameters !== undefined;
    if (input.opens('(', input.position + 1) && isAttribute(token)) {
      input.take();
      input.skip();
    } else if (name && isPlacement(token)) {
      input.position = input.limit;
    } else if (input.isCpp && readCppDeclaratorPart(input, declarator)) {
      continue;
    } else if (input.opens('[')) {
      declarator.isArray ||= !isComplete && input.at(input.position - 1).text !== ')';
      declarator.sizes.push(input.inside(readWhole));
    } else if (input.opens('(') && !name) {
      input.inside(() => readDeclaratorParts(input, declarator));
    } else if (input.opens('(') && !declarator.parameters) {
      declarator.parameters = readParameters(input);
    } else if (input.accept(':')) {
      declarator.sizes.push(readWhole(input));
    } else {
      if (token.text === '*') {
        declarator.pointers++;
        declarator.name = undefined;
      } else if (token.kind === 'identifier' && !isComplete) {
        if (!name || !isDecoration(token.text, name.text)) declarator.name = token;
      }
      input.skip();
    }
  }
}

export function readParameters(input: Input): Declaration[] {
  return input.inside(() => input.separated(readDeclarationInSight));
}

/** Reads what only C++ has, if that is what stands here. */
function readCppDeclaratorPart(input: Input, declarator: Declarator): boolean {
  const { position } = input;
  const { name, parameters } = declarator;
  const token = input.peek();
  const isPlainName = name !== undefined && input.at(position - 1) === name;
  if (parameters) {
    // `const`, `noexcept(…)`, `override`, `-> T *` and their like.
    input.position = input.limit;
  } else if (isReferenceMark(token.text)) {
    declarator.isReference = true;
    declarator.name = undefined;
    input.take();
  } else if (isAttributeList(input, position)) {
    input.skip();
  } else if (input.opens('{') || (isPlainName && input.opens('(') && holdsArguments(input))) {
    declarator.initializer = readConstruction(input);
  } else if (endOfName(input, position) > position + 1 || isKeyword(token, 'operator')) {
    if (!startsName(input, position)) return false;
    const last = lastWordOfName(input, position);
    declarator.name = input.at(last);
    declarator.qualifier = spell(input.tokens.slice(position, last)).replace(/ ?(::)? ?~?$/, '');
    input.position = endOfName(input, position);
    if (input.opens('(') && holdsArguments(input)) declarator.initializer = readConstruction(input);
  }
  return input.position > position;
}
