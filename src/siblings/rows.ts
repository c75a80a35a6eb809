/** Cuts tokens into rows: statements, the heads of statements, table rows and directives. */
import type { Directive } from '../c/directives.js';
import { tokenAt, words, type Token } from '../c/token.js';

export type RowKind = 'statement' | 'item' | 'guard' | 'case' | 'opener' | 'define' | 'section';

export interface Row {
  readonly kind: RowKind;
  readonly index: number;
  /** Indexes into the tokens that the rows keep. */
  readonly from: number;
  readonly to: number;
  /** Set by the outline: equal for rows of one shape, and the place past all that stands under it. */
  shape: number;
  end: number;
  /** The `if`, `case`, loop, function, table or macro that it stands under. */
  readonly head: Row | undefined;
  /** The outermost of its heads. */
  readonly top: Row | undefined;
  /** The `#if` that it stands under. */
  readonly section: Row | undefined;
}

interface Nesting {
  head: Row | undefined;
  endsAt: 'brace' | 'statement' | 'case';
  /** How many brackets were open around it. */
  depth: number;
  outer: Nesting | undefined;
}

const GUARDS = words('if while for switch');
const LONGEST_INLINE_LIST = 48;

/** Braces, row ends and the `else` of `else if` are dropped: they are layout, which copies change. */
export class RowCutter {
  readonly tokens: Token[] = [];
  readonly rows: Row[] = [];
  private scope: Nesting | undefined = undefined;
  /** Where the row that is being read starts. */
  private from = 0;
  private depth = 0;
  private latestIf: Row | undefined = undefined;
  private section: Row | undefined = undefined;

  addCode(code: readonly Token[], from = 0, to = code.length): void {
    for (let at = from; at < to; at++) {
      const token = code[at] as Token;
      if (token.kind === 'punctuator') this.addPunctuator(code, at);
      else if (token.text !== 'else' && token.text !== 'do') this.tokens.push(token);
      else if (tokenAt(code, at + 1).text !== 'if') this.addBareGuard(token);
    }
    this.endRow('statement');
  }

  addDirective(directive: Directive): void {
    const { name, branch } = directive;
    if (name === 'define' && !branch?.dead) this.addDefine(directive.tokens);
    if (name === 'endif' || name.startsWith('elif')) this.section = this.section?.section;
    if (!name.startsWith('if') && !name.startsWith('elif')) return;
    for (const token of directive.tokens) this.tokens.push(token);
    this.section = this.endRow('section') ?? this.section;
  }

  private addDefine(tokens: readonly Token[]): void {
    const { scope, depth } = this;
    this.scope = undefined;
    this.depth = 0;
    const open = tokenAt(tokens, 1);
    const hasParameters = open.text === '(' && !open.spaced;
    const body = hasParameters ? tokens.findIndex(({ text }) => text === ')') + 1 : tokens.length;
    for (const token of tokens.slice(0, body)) this.tokens.push(token);
    this.enter(this.endRow('define'), 'brace');
    this.addCode(tokens, body);
    this.scope = scope;
    this.depth = depth;
  }

  private addPunctuator(code: readonly Token[], at: number): void {
    const token = code[at] as Token;
    const { text } = token;
    const isOutermost = this.depth === 0;
    if (text === '{' && !isInlineList(code, at)) return this.openBrace();
    if (isOutermost && text === '}') return this.closeBrace();
    if (isOutermost && text === ';') return this.endStatement();
    if (isOutermost && text === ':' && /^(case|default)$/.test(this.opening)) return this.endCase();
    if (isOutermost && text === ',' && endsItem(code, at)) return void this.endRow('item');
    this.tokens.push(token);
    if (text === '(' || text === '[' || text === '{') this.depth++;
    else if (!isOutermost && (text === ')' || text === ']' || text === '}')) this.depth--;
    if (text !== ')' || this.depth > 0) return;
    const next = tokenAt(code, at + 1);
    if (GUARDS.has(this.opening)) this.enter(this.endRow('guard'), 'statement');
    else if (next.indent >= 0 && next.kind === 'identifier') this.endRow('statement');
  }

  private addBareGuard(keyword: Token): void {
    this.endRow('statement');
    this.tokens.push(keyword);
    const head = keyword.text === 'else' ? this.latestIf : undefined;
    this.enter(this.endRow('guard', head), 'statement');
  }

  private openBrace(): void {
    const { scope } = this;
    const isNamespace = this.opening === 'namespace' || this.tokens.at(-1)?.text === '"C"';
    const opener = this.endRow('opener');
    if (!opener && scope?.endsAt === 'statement') scope.endsAt = 'brace';
    else this.enter(isNamespace ? undefined : opener, 'brace');
  }

  private closeBrace(): void {
    this.endRow('item');
    this.latestIf = undefined;
    while (this.scope && this.leave() !== 'brace');
    while (this.scope?.endsAt === 'statement') this.leave();
  }

  private endStatement(): void {
    this.endRow('statement');
    this.latestIf = undefined;
    while (this.scope?.endsAt === 'statement') this.leave();
  }

  private endCase(): void {
    if (this.scope?.endsAt === 'case') this.leave();
    this.enter(this.endRow('case'), 'case');
  }

  private enter(head: Row | undefined, endsAt: Nesting['endsAt']): void {
    const { scope: outer, depth } = this;
    this.scope = { head: head ?? outer?.head, endsAt, depth, outer };
    this.depth = 0;
  }

  private leave(): Nesting['endsAt'] {
    const { head, endsAt, depth, outer } = this.scope as Nesting;
    this.scope = outer;
    if (head && tokenAt(this.tokens, head.from).text === 'if') this.latestIf ??= head;
    this.depth = depth;
    return endsAt;
  }

  /** The first token of the row that is being read. */
  private get opening(): string {
    return tokenAt(this.tokens, this.from).text;
  }

  private hasList(from: number, to?: number): boolean {
    return this.tokens.slice(from, to).some(({ text }) => text === '(');
  }

  private endRow(kind: RowKind, head = this.scope?.head): Row | undefined {
    const { rows, tokens, section, from } = this;
    if (from === tokens.length) return undefined;
    // A method is a function like any other, and no part of its class.
    const outer = kind === 'opener' && this.hasList(from) ? (head?.top ?? head) : undefined;
    if (outer?.kind === 'opener' && !this.hasList(outer.from, outer.to)) head = undefined;
    const top = head && (head.top ?? head);
    const to = tokens.length;
    const row = { kind, index: rows.length, from, to, shape: 0, end: to, head, top, section };
    this.from = row.to;
    rows.push(row);
    return row;
  }
}

function endsItem(code: readonly Token[], comma: number): boolean {
  return tokenAt(code, comma + 1).indent >= 0 || tokenAt(code, comma - 1).text === '}';
}

/** Braces that hold one row of a table, or a few values on one line. */
function isInlineList(code: readonly Token[], open: number): boolean {
  const before = tokenAt(code, open - 1).text;
  const mayWrap = before === ',' || before === '{';
  for (let at = open + 1, depth = 1; at < open + LONGEST_INLINE_LIST; at++) {
    const { text, indent } = tokenAt(code, at);
    if (text === ';' || (indent >= 0 && (!mayWrap || text === '.'))) return false;
    depth += Number(text === '{') - Number(text === '}');
    if (depth === 0) return at > open + 1;
  }
  return false;
}
