import { matchBrackets } from '../brackets.js';
import { LimitError, MAX_NESTING } from '../limits.js';
import type { Node, NodeOf } from '../syntax.js';
import { NO_TOKEN, type Token } from '../token.js';
import { groupCppNames, looksLikeCpp } from './cpp-names.js';

type Fields<Kind extends Node['kind']> = Omit<
  NodeOf<Kind>,
  'kind' | 'tokens' | 'from' | 'to' | 'parent'
>;

const MAX_DEPTH = MAX_NESTING * 4;

/** What the parser is told of the place where the code stands. */
export interface TypeNames {
  /** Whether a `typedef` in view declares the name. */
  (name: string): boolean;
  /** Whether a variable or function in view has the name. It searches, so ask last. */
  readonly isValue?: (name: string) => boolean;
  /** Where this is not said, the tokens tell. */
  readonly isCpp?: boolean;
}

/**
 * The parser's place in the tokens. Brackets are matched beforehand and each bracketed part is read
 * on its own, so a fault inside one never spreads.
 */
export class Input {
  position = 0;
  /** Tokens from here on are out of sight. */
  limit: number;
  readonly isCpp: boolean;
  /** In a block `T x(a);` makes an object; elsewhere it declares a function. */
  isInBlock = true;
  private readonly partners: number[];
  private depth = 0;
  private openBrackets = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly isTypedef?: TypeNames,
  ) {
    this.limit = tokens.length;
    this.partners = matchBrackets(tokens);
    this.isCpp = isTypedef?.isCpp ?? looksLikeCpp(tokens);
    if (this.isCpp) groupCppNames(tokens, this.partners);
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
    return this.position < this.limit ? (this.tokens[this.position++] as Token) : NO_TOKEN;
  }

  accept(text: string): boolean {
    const { position } = this;
    if (position >= this.limit || this.tokens[position]?.text !== text) return false;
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
    if (index >= this.limit || this.tokens[index]?.text !== bracket) return false;
    return this.after(index) > index + 1;
  }

  skip(): void {
    this.position = Math.min(this.after(this.position), this.limit);
  }

  /** The index of the next `text` outside brackets, or the limit. */
  find(text: string, from = this.position): number {
    const { tokens, partners, limit } = this;
    for (let index = from; index < limit; index++) {
      if ((tokens[index] as Token).text === text) return index;
      const partner = partners[index] as number;
      if (partner > index && partner < limit) index = partner;
    }
    return limit;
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
    if (this.atEnd) return [];
    const first = this.until(this.find(','), read);
    if (!this.accept(',')) return [first];
    const parts = [first];
    while (!this.atEnd) {
      parts.push(this.until(this.find(','), read));
      this.accept(',');
    }
    // A list that has grown keeps room for 16 more.
    return parts.slice();
  }

  within<T>(isInBlock: boolean, read: (input: Input) => T): T {
    const outer = this.isInBlock;
    this.isInBlock = isInBlock;
    const result = read(this);
    this.isInBlock = outer;
    return result;
  }

  nested<T>(read: (input: Input) => T): T {
    if (++this.depth > MAX_DEPTH) throw tooDeep();
    const result = read(this);
    this.depth--;
    return result;
  }

  /** A node from `from` to the current position. */
  node<Kind extends Node['kind']>(kind: Kind, from: number, fields: Fields<Kind>): NodeOf<Kind> {
    const node = {
      kind,
      tokens: this.tokens,
      from,
      to: this.position,
      parent: undefined,
      ...fields,
    };
    return node as unknown as NodeOf<Kind>;
  }
}

function tooDeep(): LimitError {
  return new LimitError(`it is nested more than ${MAX_NESTING} levels deep`);
}
