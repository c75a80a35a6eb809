/** Puts a call's arguments into a macro's body: parameters, `#`, `##` and `__VA_OPT__`. */
import { matchBrackets } from '../c/brackets.js';
import type { Define } from '../c/define.js';
import { lex } from '../c/lexer.js';
import { NO_TOKEN, tokenAt, type Token } from '../c/token.js';
import { derive, respaced, type ExpandedToken } from './expanded-token.js';

/** The texts that a `##` joined, or failed to. */
export type Paste = readonly [left: string, right: string];

export interface Invocation {
  define: Define;
  /** As written. The variadic one is missing if the call has no comma for it. */
  arguments: readonly (readonly ExpandedToken[])[];
  /** The argument with its own macros expanded. */
  expanded(index: number): readonly ExpandedToken[];
  /** A token of the body, as this call's own. */
  instantiate(token: Token): ExpandedToken;
  pastes: Paste[] | undefined;
}

/** Stands for an empty operand of `##` until pasting is done. */
const PLACEMARKER = derive(NO_TOKEN, {});

export function substitute(call: Invocation): ExpandedToken[] {
  const tokens = substituteRange(call, 0, call.define.body.length);
  return tokens.includes(PLACEMARKER) ? tokens.filter((token) => token !== PLACEMARKER) : tokens;
}

function substituteRange(call: Invocation, from: number, to: number): ExpandedToken[] {
  const { body } = call.define;
  const result: ExpandedToken[] = [];
  let pastes = false;
  let owesSpace = false;
  for (let index = from; index < to;) {
    const token = tokenAt(body, index);
    if (token.text === '##' && index > from && index + 1 < to) {
      pastes = true;
      index++;
      continue;
    }
    const spaced: boolean = token.spaced || owesSpace;
    if (!pastes && standsForItself(call.define, token)) {
      result.push(respaced(call.instantiate(token), spaced));
      owesSpace = false;
      index++;
      continue;
    }
    const { tokens, next } = readOperand(call, index, pastes);
    owesSpace = !pastes && spaced && tokens[0] === PLACEMARKER;
    if (!pastes) append(result, tokens, spaced);
    else if (isCommaBeforeRest(call, index)) keepOrDropComma(call, result, tokens);
    else paste(call, result, tokens);
    pastes = false;
    index = next;
  }
  return result;
}

function standsForItself(define: Define, token: Token): boolean {
  return token.text !== '#' && token.text !== '__VA_OPT__' && define.parameterIndex(token) < 0;
}

function readOperand(
  call: Invocation,
  index: number,
  followsPaste: boolean,
): { tokens: readonly ExpandedToken[]; next: number } {
  const { define } = call;
  const token = tokenAt(define.body, index);
  const following = tokenAt(define.body, index + 1);
  const takesOperand = define.parameterIndex(following) >= 0 || isOptional(define, index + 1);
  if (token.text === '#' && takesOperand) {
    const { tokens, next } = readOperand(call, index + 1, true);
    const changes = { kind: 'string', text: stringify(tokens), madeBy: '#' } as const;
    return { tokens: [derive(call.instantiate(token), changes)], next };
  }
  if (isOptional(define, index)) {
    const close = matchBrackets(define.body)[index + 1] ?? -1;
    const end = close < 0 ? define.body.length : close;
    const isPresent = call.expanded((define.parameters?.length ?? 0) - 1).length > 0;
    const tokens = isPresent ? substituteRange(call, index + 2, end) : [];
    return { tokens: tokens.length > 0 ? tokens : [PLACEMARKER], next: end + 1 };
  }
  const parameter = define.parameterIndex(token);
  if (parameter < 0) return { tokens: [call.instantiate(token)], next: index + 1 };
  const isRaw = followsPaste || following.text === '##';
  const tokens = isRaw ? (call.arguments[parameter] ?? []) : call.expanded(parameter);
  return { tokens: tokens.length > 0 ? tokens : [PLACEMARKER], next: index + 1 };
}

function isOptional({ variadic, body }: Define, index: number): boolean {
  return (
    variadic && tokenAt(body, index).text === '__VA_OPT__' && tokenAt(body, index + 1).text === '('
  );
}

function append(result: ExpandedToken[], tokens: readonly ExpandedToken[], spaced: boolean): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as ExpandedToken;
    result.push(index === 0 && token !== PLACEMARKER ? respaced(token, spaced) : token);
  }
}

/** GNU's `, ## __VA_ARGS__`, with the parameter at `index`. */
function isCommaBeforeRest({ define }: Invocation, index: number): boolean {
  const last = (define.parameters?.length ?? 0) - 1;
  const isRest = define.variadic && define.parameterIndex(tokenAt(define.body, index)) === last;
  return isRest && tokenAt(define.body, index - 2).text === ',';
}

function keepOrDropComma(
  call: Invocation,
  result: ExpandedToken[],
  rest: readonly ExpandedToken[],
): void {
  const count = call.define.parameters?.length ?? 0;
  const isOmitted = call.arguments.length < count || (count === 1 && rest[0] === PLACEMARKER);
  if (isOmitted) result.pop();
  else for (const token of rest) result.push(token);
}

function paste(call: Invocation, result: ExpandedToken[], operand: readonly ExpandedToken[]): void {
  const left = result.pop() ?? PLACEMARKER;
  const [right = PLACEMARKER] = operand;
  if (left === PLACEMARKER || right === PLACEMARKER) {
    result.push(left === PLACEMARKER ? right : left);
  } else {
    call.pastes?.push([left.text, right.text]);
    const [joined, extra] = lex(left.text + right.text);
    if (joined && !extra) {
      const made = call.instantiate({ ...joined, start: left.start, end: left.end, indent: -1 });
      result.push(derive(made, { spaced: left.spaced, madeBy: '##' }));
    } else {
      // Not one token: the compiler refuses it, or lets it pass in assembly.
      result.push(left, right);
    }
  }
  for (const token of operand.slice(1)) result.push(token);
}

function stringify(tokens: readonly ExpandedToken[]): string {
  let text = '';
  for (const token of tokens) {
    if (token.spaced && text) text += ' ';
    const isQuoted = token.kind === 'string' || token.kind === 'char';
    text += isQuoted ? token.text.replace(/["\\]/g, '\\$&') : token.text;
  }
  return `"${text}"`;
}
