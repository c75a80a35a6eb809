/** The part of a declaration that names one thing: `*name[4] = value`. */
import { ASM_KEYWORDS, ATTRIBUTE_KEYWORDS, isUpperCase } from '../keywords.js';
import type { Declaration, Declarator } from '../syntax.js';
import { spell, type Token } from '../token.js';
import { readConstruction } from './cpp-expressions.js';
import { endOfName, isAttributeList, lastWordOfName, startsName } from './cpp-names.js';
import { readDeclarationInSight } from './declarations.js';
import { readWhole } from './expressions.js';
import type { Input } from './input.js';
import { holdsArguments } from './lookahead.js';
import { blankDeclarator } from './nodes.js';

const ATTRIBUTE_NAME =
  /^__(aligned|section|printf|scanf|cleanup|free|acquires|releases|must_hold|counted_by|alloc_size)$|^alignas$|ATTRIBUTE|ALIGNED$|^__(at|interrupt|using|sfr|bank)$/;

export function isAttribute({ kind, text }: Token): boolean {
  if (kind === 'identifier') return ATTRIBUTE_NAME.test(text);
  return ATTRIBUTE_KEYWORDS.has(text) || ASM_KEYWORDS.has(text);
}

/** Small compilers put a variable at an address with `@ 0x70`, `_at_ 0x70` or `__at(0x70)`. */
export function isPlacement({ text }: Token): boolean {
  return text === '@' || text === '_at_' || text === '__at';
}

/** `__read_mostly` or `UNUSED`, after a name. */
export function isDecoration(word: string, name: string): boolean {
  if (word.startsWith('__')) return !name.startsWith('__');
  return isUpperCase(word) && !isUpperCase(name) && !name.startsWith('__');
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
  } else if (token.text === '&' || token.text === '&&') {
    declarator.isReference = true;
    declarator.name = undefined;
    input.take();
  } else if (isAttributeList(input, position)) {
    input.skip();
  } else if (input.opens('{') || (isPlainName && input.opens('(') && holdsArguments(input))) {
    declarator.initializer = readConstruction(input);
  } else if (startsName(input, position) && endOfName(input, position) > position + 1) {
    const last = lastWordOfName(input, position);
    declarator.name = input.at(last);
    declarator.qualifier = spell(input.tokens.slice(position, last)).replace(/ ?(::)? ?~?$/, '');
    input.position = endOfName(input, position);
    if (input.opens('(') && holdsArguments(input)) declarator.initializer = readConstruction(input);
  }
  return input.position > position;
}
