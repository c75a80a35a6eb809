/** The code between the directives, as one stream of tokens cut into top-level items. */
import { isCloser, isOpener } from './brackets.js';
import { enclosingBranches, type Branch, type Directive } from './directives.js';
import { isUpperCase } from './keywords.js';
import { lex } from './lexer.js';
import { endOfHead } from './parser/declarations.js';
import { Input } from './parser/input.js';
import { isWord, spanOfTokens, tokenAt, type Token } from './token.js';
import { overlapping, type Span } from './span.js';
import { Unit } from './unit.js';

interface Stretch {
  branch: Branch | undefined;
  /** Indexes into the tokens. */
  from: number;
  to: number;
}

/**
 * The arms of an `#if` follow one another in the stream, so that all are reviewed. Where they open
 * or close brackets (two heads for one body) that would not parse, and only the first is kept.
 */
export function readCode(text: string, directives: readonly Directive[]): Token[] {
  const tokens: Token[] = [];
  const stretches: Stretch[] = [];
  let offset = 0;
  let branch: Branch | undefined;
  const readUpTo = (end: number): void => {
    const from = tokens.length;
    if (!branch?.dead) lex(text, offset, end, tokens);
    if (tokens.length > from) stretches.push({ branch, from, to: tokens.length });
  };
  for (const directive of directives) {
    readUpTo(directive.start);
    offset = directive.end;
    branch = directive.branch;
  }
  readUpTo(text.length);

  const dropped = unbalancedAlternatives(tokens, stretches);
  if (dropped.size === 0) return tokens;
  return stretches
    .filter((stretch) => !enclosingBranches(stretch.branch).some((arm) => dropped.has(arm)))
    .flatMap(({ from, to }) => tokens.slice(from, to));
}

function unbalancedAlternatives(tokens: Token[], stretches: Stretch[]): Set<Branch> {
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

/** Gives the function that yields an item's tokens when it is parsed. */
type TokenSupply = (span: Span, from: number, to: number) => () => readonly Token[];

function slicesOf(tokens: readonly Token[]): TokenSupply {
  return (_, from, to) => () => tokens.slice(from, to);
}

/**
 * Lexes an item again when it is wanted, so that a header of which few items are ever parsed does
 * not keep all its tokens. An item with a directive in it cannot be lexed alone, and keeps its own.
 */
export function relexing(
  text: string,
  directives: readonly Directive[],
  tokens: readonly Token[],
): TokenSupply {
  return (span, from, to) =>
    overlapping(directives, span).length > 0
      ? constant(tokens.slice(from, to))
      : lexingAfter(text, tokenAt(tokens, from), span.end);
}

// These two stand apart because a closure keeps alive all that its neighbours can see.
function constant(tokens: readonly Token[]): () => readonly Token[] {
  return () => tokens;
}

function lexingAfter(text: string, first: Token, end: number): () => readonly Token[] {
  // Only the first token depends on what stands before the item.
  return () => lex(text, first.start, end).with(0, first);
}

export function splitTopLevel(tokens: readonly Token[], supply = slicesOf(tokens)): Unit[] {
  const input = new Input(tokens);
  const units: Unit[] = [];
  while (!input.atEnd) {
    if (skipLinkage(input)) continue;
    const from = input.position;
    const kind = skipItem(input);
    const to = input.position;
    const span = spanOfTokens([input.at(from), input.at(to - 1)]);
    units.push(new Unit(kind, span, supply(span, from, to)));
  }
  return units;
}

/** `extern "C" {` and its `}` enclose items without being one. */
function skipLinkage(input: Input): boolean {
  const opens = input.peek().text === 'extern' && input.peek(2).text === '{';
  if (opens) input.position += 3;
  return opens || input.accept('}');
}

function skipItem(input: Input): 'function' | 'declaration' {
  if (isBareMacroCall(input)) {
    input.position = input.after(input.position + 1);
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

/** `DEFINE_THING(x)` on a line of its own, with no `;`. */
function isBareMacroCall(input: Input): boolean {
  const name = input.peek();
  if (name.kind !== 'identifier' || !input.opens('(', input.position + 1)) return false;
  const next = input.at(input.after(input.position + 1));
  return next.indent === 0 && isWord(next) && (isUpperCase(name.text) || next.text === 'static');
}

/** A macro or an `#if` hides a brace. Layout shows where the function ends. */
function skipUnclosedBody(input: Input): void {
  while (!input.atEnd) {
    const { text, indent } = input.take();
    if (text === '}' && indent === 0) return;
  }
}
