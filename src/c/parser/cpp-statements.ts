/** The statements and declarations that C++ adds to C's. */
import { isKeyword } from '../keywords.js';
import type { Catch, Declaration, Expression, For, Statement } from '../syntax.js';
import { endOfName, isAttributeList } from './cpp-names.js';
import { endOfAccessLabel, endOfBareMacro } from './cpp-scopes.js';
import { readDeclarationInSight } from './declarations.js';
import { readWhole } from './expressions.js';
import type { Input } from './input.js';
import { startsDeclaration } from './lookahead.js';
import { blankDeclarator, blockNode, nothing, statementNode } from './nodes.js';
import { readBody, readJump, readStatements } from './statements.js';

export function readCppStatement(input: Input): Statement | undefined {
  const from = input.position;
  const token = input.peek();
  if (isAttributeList(input, from)) {
    input.skip();
    return readBody(input);
  }
  if (endOfAccessLabel(input) > from) {
    input.position = endOfAccessLabel(input);
    return input.node('label', from, { name: token.text });
  }
  if (!input.isInBlock && endOfBareMacro(input) > from) {
    return statementNode(input, from, input.until(endOfBareMacro(input), readWhole));
  }
  if (token.kind !== 'keyword') return undefined;
  if (input.accept('co_return')) return readJump(input, 'return');
  if (input.accept('try')) {
    const body = readBody(input);
    const handlers: Catch[] = [];
    while (isKeyword(input.peek(), 'catch')) handlers.push(readHandler(input));
    return input.node('try', from, { body, handlers });
  }
  return token.text === 'catch' ? readHandler(input) : undefined;
}

function readHandler(input: Input): Catch {
  const from = input.position++;
  const catchesAll = input.peek(1).text === '...';
  if (catchesAll) input.skip();
  const parameter =
    input.opens('(') && !catchesAll ? input.inside(readDeclarationInSight) : undefined;
  return input.node('catch', from, { parameter, body: readBody(input) });
}

/** It may declare: `if (T *x = find())`, `if (auto x = f(); x > 0)`. */
export function readCppCondition(input: Input): Expression {
  const from = input.position;
  const isInitialised = Math.min(input.find('='), input.find('{')) < input.limit;
  const declares = input.find(';') < input.limit || (isInitialised && startsDeclaration(input));
  if (!declares) return readWhole(input);
  const semicolon = input.find(';');
  const statements = input.until(Math.min(semicolon + 1, input.limit), readStatements);
  if (!input.atEnd) {
    statements.push(statementNode(input, semicolon + 1, readCppCondition(input)));
    (statements.at(-1) as Statement).to = input.position;
  }
  return input.node('statement-expression', from, { body: blockNode(input, from, statements) });
}

/** The inside of `for (T x : range)`. */
export function readRangeHead(input: Input): Pick<For, 'setup' | 'condition' | 'step'> | undefined {
  const colon = input.find(':');
  if (colon === input.limit || input.find(';', colon) < input.limit) return undefined;
  if (input.find('?') < colon) return undefined;
  const setup = input.until(colon, readDeclarationInSight);
  input.take();
  const last = setup.declarators.at(-1);
  const range = readWhole(input);
  if (last) {
    last.initializer = range;
    last.to = setup.to = input.position;
  }
  return { setup, condition: last ? nothing(input) : range, step: undefined };
}

/** `namespace a { … }`, `using a::b` or `using A = B *`, with any template head before it read. */
export function readNameDeclaration(input: Input, declaration: Declaration): Declaration {
  const keyword = input.take();
  const name = input.peek();
  const open = input.find('{');
  const isAlias =
    keyword.text === 'using' && input.at(endOfName(input, input.position)).text === '=';
  declaration.specifiers = [keyword];
  if (isAlias) {
    const declarator = { ...blankDeclarator(input), name, to: input.limit };
    input.position += 2;
    const type = input.tokens.slice(input.position, Math.min(input.find('*'), input.limit));
    declarator.pointers = Number(input.find('*') < input.limit);
    declaration.specifiers = [{ ...keyword, text: 'typedef' }, ...type];
    declaration.declarators = [declarator];
  } else if (keyword.text === 'namespace' && input.opens('{', open)) {
    input.position = open;
    declaration.members = input.within(false, () => input.inside(readStatements));
  }
  declaration.to = input.position = input.limit;
  return declaration;
}
