import {
  ASM_KEYWORDS,
  ATTRIBUTE_KEYWORDS,
  isUpperCase,
  TAG_KEYWORDS,
  TYPE_KEYWORDS,
  TYPEOF_KEYWORDS,
} from '../keywords.js';
import type { Declaration, Declarator, FunctionDefinition } from '../syntax.js';
import type { Token } from '../token.js';
import { readUnevaluated, readWhole } from './expressions.js';
import type { Input } from './input.js';
import { blankDeclaration, blankDeclarator } from './nodes.js';
import { readBlock, readStatements } from './statements.js';

const ATTRIBUTE_NAME =
  /^__(aligned|section|printf|scanf|cleanup|free|acquires|releases|must_hold|counted_by|alloc_size)$|^alignas$|ATTRIBUTE|ALIGNED$/;

/** A declaration with its `;`, or a function definition. */
export function readDeclaration(input: Input): Declaration | FunctionDefinition {
  const from = input.position;
  const head = input.until(endOfHead(input), readDeclarationInSight);
  if (!input.opens('{')) {
    if (input.accept(';')) head.to++;
    return head;
  }
  const declarator = head.declarators.at(-1);
  const parameters = declarator?.parameters ?? [];
  const name = declarator?.name;
  return input.node('function', from, { head, name, parameters, body: readBlock(input) });
}

/** The index of the `;` that ends the declaration here, or of the `{` of its function's body. */
export function endOfHead(input: Input): number {
  let mayBeFunction = input.peek().text === '{';
  let tagIsOpen = false;
  let initialised = false;
  let index = input.position;
  for (; index < input.limit; index = input.after(index)) {
    const { kind, text } = input.at(index);
    if (kind === 'keyword' && TAG_KEYWORDS.has(text)) {
      tagIsOpen = true;
      mayBeFunction = false;
    }
    if (kind !== 'punctuator') continue;
    if (text === ';' || (text === '{' && mayBeFunction && !initialised)) break;
    if (text === '=') initialised = true;
    if (text === '(') mayBeFunction ||= !tagIsOpen || followsDeclaredName(input, index);
    else tagIsOpen = false;
  }
  return Math.min(index, input.limit);
}

/** In `struct a f(…)`, as against `struct ALIGNED(8) {` and `struct NAME(x) {`. */
function followsDeclaredName(input: Input, open: number): boolean {
  return !isAttribute(input.at(open - 1)) && !TAG_KEYWORDS.has(input.at(open - 2).text);
}

function isAttribute({ kind, text }: Token): boolean {
  if (kind === 'identifier') return ATTRIBUTE_NAME.test(text);
  return ATTRIBUTE_KEYWORDS.has(text) || ASM_KEYWORDS.has(text);
}

function readDeclarationInSight(input: Input): Declaration {
  const declaration = blankDeclaration(input);
  const end = startOfDeclarator(input);
  const specifiers: Token[] = [];
  declaration.specifiers = specifiers;
  while (input.position < end) {
    const from = input.position;
    if (input.opens('{')) {
      readTagBody(input, declaration);
      continue;
    }
    if (TYPEOF_KEYWORDS.has(input.peek().text)) declaration.operands.push(readUnevaluated(input));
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
    declaration.members = input.inside(readStatements);
  }
}

/** Where the specifiers end: at the first `*`, or else at the declared name. */
function startOfDeclarator(input: Input): number {
  let hasType = false;
  let name = -1;
  let index = input.position;
  for (; index < input.limit; index = input.after(index)) {
    const token = input.at(index);
    const { kind, text } = token;
    const takesArguments = input.opens('(', index + 1);
    if (text === '*' || (text === '(' && name < 0)) return index;
    const takesNumber = kind === 'identifier' && input.at(index + 2).kind === 'number';
    if (takesArguments && (isAttribute(token) || takesNumber)) {
      index++;
    } else if (kind === 'identifier') {
      if (takesArguments && isTypeMacro(input, index, hasType)) index++;
      else if (takesArguments && isNestedDeclarator(input, index + 1)) return index + 1;
      else if (takesArguments) return index;
      else if (hasType && (name < 0 || !isDecoration(text, input.at(name).text))) name = index;
      hasType = true;
    } else if (text === '{' || TYPE_KEYWORDS.has(text) || TYPEOF_KEYWORDS.has(text)) {
      if (TYPEOF_KEYWORDS.has(text)) index++;
      hasType = true;
      name = -1;
    } else if (kind === 'keyword') {
      // The tag that follows is the type.
      if (TAG_KEYWORDS.has(text)) hasType = false;
    } else {
      break;
    }
  }
  return name < 0 ? Math.min(index, input.limit) : name;
}

/** `STACK_OF(X509) *certs`: a call with a declarator still to come. */
function isTypeMacro(input: Input, index: number, hasType: boolean): boolean {
  const next = input.at(input.after(index + 1));
  if (next.text === '*' || (next.kind === 'keyword' && !isAttribute(next))) return true;
  return next.kind === 'identifier' && (!hasType || isUpperCase(input.at(index).text));
}

function isNestedDeclarator(input: Input, open: number): boolean {
  return input.at(open + 1).text === '*' || input.at(input.after(open)).text === '(';
}

/** `__read_mostly` or `UNUSED`, after a name. */
function isDecoration(word: string, name: string): boolean {
  if (word.startsWith('__')) return !name.startsWith('__');
  return isUpperCase(word) && !isUpperCase(name) && !name.startsWith('__');
}

function readDeclarator(input: Input): Declarator {
  const declarator = blankDeclarator(input);
  input.until(input.find('='), () => readDeclaratorParts(input, declarator));
  if (input.accept('=')) declarator.initializer = readWhole(input);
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
    } else if (input.opens('[')) {
      declarator.isArray ||= !isComplete && input.at(input.position - 1).text !== ')';
      declarator.sizes.push(input.inside(readWhole));
    } else if (input.opens('(') && !name) {
      input.inside(() => readDeclaratorParts(input, declarator));
    } else if (input.opens('(') && !declarator.parameters) {
      declarator.parameters = input.inside(() => input.separated(readDeclarationInSight));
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
