import { ASM_KEYWORDS, looksLikeLoopName, STATEMENT_KEYWORDS } from '../keywords.js';
import { Precedence } from '../operators.js';
import type { Block, Expression, For, If, Jump, Node, Statement } from '../syntax.js';
import { isAsmBlock, isWord, words } from '../token.js';
import { readCppCondition, readCppStatement, readRangeHead } from './cpp-statements.js';
import { readDeclaration } from './declarations.js';
import { readExpression, readWhole } from './expressions.js';
import type { Input } from './input.js';
import { headsStatement, startsDeclaration } from './lookahead.js';
import { blockNode, nothing, statementNode } from './nodes.js';

/** After a call, each may go on with the expression, or start a statement. */
const PREFIX_OR_INFIX = words('* ( ++ --');

export function readStatements(input: Input): Statement[] {
  const statements: Statement[] = [];
  while (!input.atEnd) {
    const statement = readStatement(input);
    if (statement.kind === 'macro-loop' && input.accept('else')) {
      // The macro stands for an `if`.
      const { from, head: condition, body: then } = statement;
      const otherwise = readBody(input);
      statements.push(input.node('if', from, { condition, then, otherwise }));
    } else {
      statements.push(statement);
    }
  }
  return statements.slice();
}

/** The `{` here must be closed. */
export function readBlock(input: Input): Block {
  const from = input.position;
  if (!input.isInBlock) return input.within(true, readBlock);
  return blockNode(input, from, input.inside(readStatements));
}

/** In `switch (0) case 0: g();` the label and the statement that it marks are one body. */
export function readBody(input: Input): Statement {
  const from = input.position;
  let statement = input.nested(readStatement);
  if (!isLabel(statement)) return statement;
  const statements: Statement[] = [statement];
  while (isLabel(statement)) statements.push((statement = input.nested(readStatement)));
  return blockNode(input, from, statements);
}

function isLabel({ kind }: Statement): boolean {
  return kind === 'case' || kind === 'label';
}

/** Takes at least one token, unless none is left. */
function readStatement(input: Input): Statement {
  const from = input.position;
  const { kind, text } = input.peek();
  if (input.atEnd || input.accept(';')) return input.node('empty', from, {});
  if (text === '{' && input.opens('{')) return readBlock(input);
  if (kind === 'keyword' && STATEMENT_KEYWORDS.has(text)) return readKeywordStatement(input);
  if (kind === 'keyword' ? ASM_KEYWORDS.has(text) : text === '_asm' || isAsmBlock(input.peek())) {
    return readAsm(input);
  }
  const ofCpp = input.isCpp && readCppStatement(input);
  if (ofCpp) return ofCpp;
  if (kind === 'identifier' && input.peek(1).text === ':') {
    input.position += 2;
    return input.node('label', from, { name: text });
  }
  return startsDeclaration(input) ? readDeclaration(input) : readExpressionStatement(input);
}

function readKeywordStatement(input: Input): Statement {
  const from = input.position;
  const keyword = input.take().text;
  switch (keyword) {
    case 'if':
      return readIf(input);
    case 'while':
    case 'switch':
      return input.node(keyword, from, { condition: readCondition(input), body: readBody(input) });
    case 'for':
      return input.opens('(') ? readFor(input) : input.node('stray', from, {});
    case 'do': {
      const body = readBody(input);
      const condition = input.accept('while') ? readCondition(input) : nothing(input);
      input.accept(';');
      return input.node('do', from, { body, condition });
    }
    case 'case':
    case 'default': {
      const value = keyword === 'case' ? input.until(input.find(':'), readWhole) : undefined;
      input.accept(':');
      return input.node('case', from, { value });
    }
    case 'return':
    case 'goto':
    case 'break':
    case 'continue':
      return readJump(input, keyword);
    default:
      return input.node('stray', from, {});
  }
}

/** A loop rather than recursion, as `else if` chains can be very long. */
function readIf(input: Input): If {
  const chain: If[] = [];
  let otherwise: Statement | undefined;
  for (;;) {
    const from = input.position - 1;
    if (input.isCpp) input.accept('constexpr');
    const condition = readCondition(input);
    chain.push(input.node('if', from, { condition, then: readBody(input), otherwise }));
    if (!input.accept('else')) break;
    if (input.accept('if')) continue;
    otherwise = readBody(input);
    break;
  }
  for (const link of chain.reverse()) {
    link.otherwise = otherwise;
    link.to = input.position;
    otherwise = link;
  }
  return otherwise as If;
}

/** The parentheses may come from a macro: `if unlikely(x)`. */
function readCondition(input: Input): Expression {
  if (!input.opens('(')) return readExpression(input, Precedence.unary);
  return input.inside(input.isCpp ? readCppCondition : readWhole);
}

function readFor(input: Input): For {
  const from = input.position - 1;
  const head = input.inside(() => {
    const range = input.isCpp && readRangeHead(input);
    if (range) return range;
    const setup = input.until(Math.min(input.find(';') + 1, input.limit), readStatement);
    const condition = input.until(input.find(';'), readOptional);
    input.accept(';');
    return { setup, condition, step: readOptional(input) };
  });
  return input.node('for', from, { ...head, body: readBody(input) });
}

function readOptional(input: Input): Expression | undefined {
  return input.atEnd ? undefined : readWhole(input);
}

export function readJump(input: Input, keyword: Jump['keyword']): Jump {
  const from = input.position - 1;
  const takesValue = keyword === 'return' || keyword === 'goto';
  const value = takesValue ? input.until(input.find(';'), readOptional) : undefined;
  input.accept(';');
  return input.node('jump', from, { keyword, value });
}

function readAsm(input: Input): Statement {
  const from = input.position;
  const operands: Expression[] = [];
  const end = endOfAsmLines(input);
  if (end > from) {
    input.position = end;
    input.accept(';');
    return input.node('asm', from, { operands });
  }
  if (isOneLineAsm(input)) {
    do input.skip();
    while (!input.atEnd && input.peek().indent < 0 && input.peek().text !== ';');
    input.accept(';');
    return input.node('asm', from, { operands });
  }
  while (isWord(input.peek())) input.take();
  if (input.opens('(')) {
    input.inside(() => {
      while (!input.atEnd) {
        const isConstraint = input.peek().kind === 'string';
        input.skip();
        if (isConstraint && input.opens('(')) operands.push(input.inside(readWhole));
      }
    });
  } else if (input.opens('{')) {
    input.skip();
  }
  input.accept(';');
  return input.node('asm', from, { operands });
}

/** Past `#asm … #endasm` or `__asm … __endasm`; zero if that is not what stands here. */
function endOfAsmLines(input: Input): number {
  if (isAsmBlock(input.peek())) return input.position + 1;
  if (input.peek(1).kind === 'keyword' || input.peek(1).text === '(') return 0;
  const end = input.find(input.peek().text.replace('asm', 'endasm'));
  return end < input.limit ? end + 1 : 0;
}

/** Microsoft's `__asm mov eax, 1`, which ends with its line. */
function isOneLineAsm(input: Input): boolean {
  let index = input.position + 1;
  while (isWord(input.at(index)) && input.at(index).indent < 0) index++;
  const { kind, text } = input.at(index - 1);
  if (index === input.position + 1 || (kind === 'keyword' && text !== 'int')) return false;
  return input.at(index).text !== '(' || input.at(index).indent >= 0;
}

function readExpressionStatement(input: Input): Statement {
  const from = input.position;
  let expression = readLoopHead(input) ?? readExpression(input);
  if (input.position === from) {
    input.skip();
    return input.node('stray', from, {});
  }
  const next = input.peek();
  if (next.text !== ';' && !input.atEnd) {
    const mayBeMacro = expression.kind === 'call' || expression.kind === 'name';
    if (mayBeMacro && headsStatement(input, from)) {
      return input.node('macro-loop', from, { head: expression, body: readBody(input) });
    }
    const startsStatement = mayBeMacro && isWord(next);
    if (!startsStatement && !STATEMENT_KEYWORDS.has(next.text)) {
      const parts: Node[] = [expression, input.until(input.find(';'), readWhole)];
      expression = input.node('opaque', from, { parts });
    }
  }
  input.accept(';');
  return statementNode(input, from, expression);
}

/** Stops `for_each(p) *p = 0;` from being read as a product. */
function readLoopHead(input: Input): Expression | undefined {
  const open = input.position + 1;
  if (!input.opens('(', open)) return undefined;
  const end = input.after(open);
  const isAmbiguous = PREFIX_OR_INFIX.has(input.at(end).text);
  return isAmbiguous && looksLikeLoopName(input.peek().text)
    ? input.until(end, readWhole)
    : undefined;
}
