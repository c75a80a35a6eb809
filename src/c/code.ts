/** The code between the directives, as one stream of tokens cut into top-level items. */
import { isCloser, isOpener } from './brackets.js';
import { enclosingBranches, type Branch } from './directives.js';
import type { CFile } from './file.js';
import { isUpperCase } from './keywords.js';
import { lex, lexOutsideBraces } from './lexer.js';
import { endOfAccessLabel, endOfBareMacro, scopeOpenedAt } from './parser/cpp-scopes.js';
import { endOfHead } from './parser/declarations.js';
import { Input } from './parser/input.js';
import { isAsmBlock, isWord, tokenAt, type Token } from './token.js';
import { overlapping, type Span } from './span.js';
import { Unit, type UnitKind } from './unit.js';

/** The code between two directives. */
interface CodeStretch extends Span {
  branch: Branch | undefined;
  /** Indexes into the tokens outside braces. */
  from: number;
  to: number;
}

/** Only what lies outside braces is lexed at first. An item's tokens are made when it is read. */
export class Code {
  /** Functions and declarations, in order. */
  readonly items: Unit[] = [];
  /** The head and `}` of `extern "C"`, a namespace or a class enclose items without being one. */
  private readonly enclosing: Token[] = [];
  private readonly stretches: readonly CodeStretch[];
  private all: Token[] | undefined = undefined;

  constructor(private readonly file: CFile) {
    const { tokens, stretches } = readOutsideBraces(file);
    this.stretches = stretches;
    const input = new Input(
      tokens,
      Object.assign(() => false, { isCpp: file.language === 'c++' }),
    );
    const classNames: string[] = [];
    while (!input.atEnd) {
      const from = input.position;
      if (skipEnclosing(input, classNames)) {
        this.enclosing.push(...tokens.slice(from, input.position));
      } else {
        const kind = skipItem(input);
        const { end } = input.at(input.position - 1);
        this.items.push(this.item(kind, input.at(from), end, classNames.at(-1)));
      }
    }
  }

  get tokens(): readonly Token[] {
    if (!this.all) {
      const tokens = [...this.enclosing];
      for (const item of this.items) for (const token of item.tokens) tokens.push(token);
      this.all = this.enclosing.length > 0 ? tokens.sort((a, b) => a.start - b.start) : tokens;
    }
    return this.all;
  }

  private item(kind: UnitKind, first: Token, end: number, className = ''): Unit {
    const { file } = this;
    const span = { start: first.start, end };
    const readTokens = (): Token[] => {
      const tokens: Token[] = [];
      for (const { start, end: stop } of overlapping(this.stretches, span)) {
        lex(file.text, Math.max(start, first.start), Math.min(stop, end), tokens, file);
      }
      // Only the first token depends on what stands before the item.
      tokens[0] = first;
      return tokens;
    };
    return new Unit(kind, span, readTokens, file, className);
  }
}

/**
 * The arms of an `#if` follow one another in the stream, so that all are reviewed. Where they open
 * or close brackets (two heads for one body) that would not parse, and only the first is kept.
 */
function readOutsideBraces(file: CFile): { tokens: Token[]; stretches: CodeStretch[] } {
  const { text, directives } = file;
  const tokens: Token[] = [];
  const stretches: CodeStretch[] = [];
  let start = 0;
  let branch: Branch | undefined;
  const readUpTo = (end: number): void => {
    const from = tokens.length;
    if (!branch?.dead) lexOutsideBraces(text, { start, end }, tokens, file);
    if (tokens.length > from) stretches.push({ start, end, branch, from, to: tokens.length });
  };
  for (const directive of directives) {
    readUpTo(directive.start);
    start = directive.end;
    branch = directive.branch;
  }
  readUpTo(text.length);

  const dropped = unbalancedAlternatives(tokens, stretches);
  if (dropped.size === 0) return { tokens, stretches };
  const kept = stretches.filter(
    (stretch) => !enclosingBranches(stretch.branch).some((arm) => dropped.has(arm)),
  );
  return { tokens: kept.flatMap(({ from, to }) => tokens.slice(from, to)), stretches: kept };
}

function unbalancedAlternatives(tokens: Token[], stretches: CodeStretch[]): Set<Branch> {
  const balances = new Map<Branch, number>();
  for (const { branch, from, to } of stretches) {
    if (!branch || branch.arms.length < 2) continue;
    let balance = balances.get(branch) ?? 0;
    for (let index = from; index < to; index++) {
      const { text } = tokenAt(tokens, index);
      balance += Number(isOpener(text)) - Number(isCloser(text));
    }
    balances.set(branch, balance);
  }
  const groupsSeen = new Set<readonly Branch[]>();
  const dropped = new Set<Branch>();
  for (const [branch, balance] of balances) {
    if (balance === 0) continue;
    if (groupsSeen.has(branch.arms)) dropped.add(branch);
    groupsSeen.add(branch.arms);
  }
  return dropped;
}

/** `classNames` has one entry for each scope that is open, empty for one that is no class. */
function skipEnclosing(input: Input, classNames: string[]): boolean {
  const from = input.position;
  const scope = scopeOpenedAt(input);
  if (scope) {
    classNames.push(scope.className);
    input.position = scope.open + 1;
  } else if (input.accept('}')) {
    if (classNames.pop()) input.accept(';');
  } else if (input.isCpp) {
    input.position = endOfAccessLabel(input);
  }
  return input.position > from;
}

function skipItem(input: Input): 'function' | 'declaration' {
  const end = endOfBareItem(input);
  if (end > input.position) {
    input.position = end;
    return 'declaration';
  }
  input.position = endOfHead(input);
  if (input.peek().text !== '{') {
    input.take();
    return 'declaration';
  }
  if (input.opens('{')) input.skip();
  else skipUnclosedBody(input);
  return 'function';
}

/** Past an item that needs no `;`, such as `DEFINE_THING(x)` on a line of its own. */
function endOfBareItem(input: Input): number {
  const { position } = input;
  const name = input.peek();
  if (isAsmBlock(name)) return position + 1;
  if (input.isCpp) return endOfBareMacro(input);
  if (name.kind !== 'identifier' || !input.opens('(', position + 1)) return position;
  const end = input.after(position + 1);
  const next = input.at(end);
  const isBare =
    next.indent === 0 && isWord(next) && (isUpperCase(name.text) || next.text === 'static');
  return isBare ? end : position;
}

/** A macro or an `#if` hides a brace. Layout shows where the function ends. */
function skipUnclosedBody(input: Input): void {
  while (!input.atEnd) {
    const { text, indent } = input.take();
    if (text === '}' && indent === 0) return;
  }
}
