import { matchBrackets } from '../brackets.js';
import { LimitError, MAX_NESTING } from '../limits.js';
import type { Expression, Literal, Name, Node, NodeOf } from '../syntax.js';
import { NO_TOKEN, type Token } from '../token.js';

type Fields<Kind extends Node['kind']> = Omit<
  NodeOf<Kind>,
  'kind' | 'tokens' | 'from' | 'to' | 'parent'
>;

/** Whether a `typedef` in view declares the name. */
export type TypeNames = (name: string) => boolean;

/**
 * The parser's place in the tokens. Brackets are matched beforehand and each bracketed part is read
 * on its own, so a fault inside one never spreads.
 */
export class Input {
  position = 0;
  /** Tokens from here on are out of sight. */
  limit: number;
  private readonly partners: number[];
  private depth = 0;
  private openBrackets = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly isTypedef?: TypeNames,
  ) {
    this.limit = tokens.length;
    this.partners = matchBrackets(tokens);
  }

  get atEnd(): boolean {
    return this.position >= this.limit;
  }

  at(index: number): Token {
    return index < this.limit ? (this.tokens[index] ?? NO_TOKEN) : NO_TOKEN;
  }

  /** Not through `at`: it runs several times a token, and `check` turns inlining off. */
  peek(ahead = 0): Token {
    const index = this.position + ahead;
    return index < this.limit ? (this.tokens[index] ?? NO_TOKEN) : NO_TOKEN;
  }

  take(): Token {
    const token = this.peek();
    if (this.position < this.limit) this.position++;
    return token;
  }

  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.position++;
    return true;
  }

  /** The index past the token at `index`, or past the whole group that it opens. */
  after(index: number): number {
    const partner = this.partners[index] ?? -1;
    return partner > index && partner < this.limit ? partner + 1 : index + 1;
  }

  /** Whether `bracket` stands at `index` and is closed. */
  opens(bracket: string, index = this.position): boolean {
    return this.at(index).text === bracket && this.after(index) > index + 1;
  }

  skip(): void {
    this.position = Math.min(this.after(this.position), this.limit);
  }

  /** The index of the next `text` outside brackets, or the limit. */
  find(text: string, from = this.position): number {
    let index = from;
    while (index < this.limit && this.tokens[index]?.text !== text) index = this.after(index);
    return Math.min(index, this.limit);
  }

  /** Reads with only the tokens before `end` in sight, then moves to `end`. */
  until<T>(end: number, read: (input: Input) => T): T {
    const { limit } = this;
    this.limit = end;
    const result = this.nested(read);
    this.limit = limit;
    this.position = end;
    return result;
  }

  /** Reads the inside of the group that opens here, then moves past it. */
  inside<T>(read: (input: Input) => T): T {
    const close = this.after(this.position) - 1;
    this.position++;
    if (++this.openBrackets > MAX_NESTING) throw tooDeep();
    const result = this.until(close, read);
    this.openBrackets--;
    this.position++;
    return result;
  }

  /** Reads each comma-separated part of what is in sight. A final comma adds no part. */
  separated<T>(read: (input: Input) => T): T[] {
    const parts: T[] = [];
    while (!this.atEnd) {
      parts.push(this.until(this.find(','), read));
      this.accept(',');
    }
    // A list that has grown keeps room for 16 more.
    return parts.slice();
  }

  nested<T>(read: (input: Input) => T): T {
    if (++this.depth > MAX_NESTING * 4) throw tooDeep();
    const result = read(this);
    this.depth--;
    return result;
  }

  /** This and the next few kinds are most of all nodes. Made whole, they take half the room. */
  name(): Name {
    const { tokens, position: from } = this;
    const name = this.take().text;
    return { kind: 'name', tokens, from, to: from + 1, parent: undefined, name };
  }

  literal(from: number): Literal {
    return { kind: 'literal', tokens: this.tokens, from, to: this.position, parent: undefined };
  }

  infix(
    kind: 'binary' | 'assignment',
    from: number,
    left: Expression,
    operator: string,
    right: Expression,
  ): Expression {
    const { tokens, position: to } = this;
    return { kind, tokens, from, to, parent: undefined, operator, left, right };
  }

  call(callee: Expression, list: Expression[]): Expression {
    const { tokens, position: to } = this;
    return {
      kind: 'call',
      tokens,
      from: callee.from,
      to,
      parent: undefined,
      callee,
      arguments: list,
    };
  }

  member(object: Expression, operator: '.' | '->', member: Token): Expression {
    const { tokens, position: to } = this;
    return {
      kind: 'member',
      tokens,
      from: object.from,
      to,
      parent: undefined,
      object,
      operator,
      member,
    };
  }

  /** A node from `from` to the current position. */
  node<Kind extends Node['kind']>(kind: Kind, from: number, fields: Fields<Kind>): NodeOf<Kind> {
    // Filled in place: spreading `fields` into a new object is much slower.
    const node = fields as Record<string, unknown>;
    node.kind = kind;
    node.tokens = this.tokens;
    node.from = from;
    node.to = this.position;
    node.parent = undefined;
    return fields as unknown as NodeOf<Kind>;
  }
}

function tooDeep(): LimitError {
  return new LimitError(`it is nested more than ${MAX_NESTING} levels deep`);
}
