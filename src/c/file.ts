import { FactHolder, memo } from './memo.js';
import { Code } from './code.js';
import { Define } from './define.js';
import { areExclusive, readDirectives, type Branch, type Directive } from './directives.js';
import { detectLanguage, isTranslationUnit, type Language } from './language.js';
import { lex } from './lexer.js';
import { scan } from './scanner.js';
import { countBelow, firstIndexWhere, overlapping, type Span } from './span.js';
import type { Token } from './token.js';
import { Unit } from './unit.js';

export interface Include {
  name: string;
  /** The name without any `./` or `../` before it: how the header's path ends. */
  ending: string;
  angled: boolean;
  directive: Directive;
}

const HEADER_NAME = /include(?:_next)?\s*(?:\/\*.*?\*\/\s*)?(?:"([^"\n]+)"|<([^>\n]+)>)/;

const unitOf = memo((define: Define) => Unit.ofMacro(define));

/** A file of C or C++. Each fact is worked out when first asked for, so a header costs only a scan. */
export class CFile extends FactHolder {
  private knownOutline?: { directives: Directive[]; comments: Span[] };
  private knownIncludes?: Include[];
  private knownDefines?: Define[];
  private knownCode?: Code;
  private knownMacros?: Unit[];
  private knownUnits?: Unit[];
  private knownLanguage?: Language;
  private knownLineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {
    super();
  }

  /** Other files may include it, so callers of its macros may be out of view. */
  get isHeader(): boolean {
    return !isTranslationUnit(this.path);
  }

  get comments(): readonly Span[] {
    return this.outline.comments;
  }

  /** All of them, dead arms included. */
  get directives(): readonly Directive[] {
    return this.outline.directives;
  }

  get includes(): readonly Include[] {
    return (this.knownIncludes ??= this.liveDirectives('include', 'include_next').flatMap(
      (directive) => {
        const [, quoted, angled] = HEADER_NAME.exec(this.slice(directive)) ?? [];
        const name = quoted ?? angled;
        if (!name) return [];
        const ending = name.replace(/^(\.\.?\/)+/, '');
        return { name, ending, angled: quoted === undefined, directive };
      },
    ));
  }

  /** Every `#if` variant that its compiler could see. */
  get defines(): readonly Define[] {
    return (this.knownDefines ??= this.liveDirectives('define').map((directive) =>
      this.defineOf(directive),
    ));
  }

  /** The same object each time. Of a large header's macros, few are ever asked for. */
  defineOf(directive: Directive): Define {
    return (directive.define ??= new Define(this, directive));
  }

  /** The code outside directives and dead arms. Arms of one `#if` follow one another. */
  get tokens(): readonly Token[] {
    return this.code.tokens;
  }

  /** Functions and declarations, in order. */
  get items(): readonly Unit[] {
    return this.code.items;
  }

  /** One unit for each of `defines`. */
  get macros(): readonly Unit[] {
    return (this.knownMacros ??= this.defines.map(unitOf));
  }

  /** Items and macros, by their start. A macro may lie inside an item. */
  get units(): readonly Unit[] {
    return (this.knownUnits ??= [...this.items, ...this.macros].sort((a, b) => a.start - b.start));
  }

  get language(): Language {
    return (this.knownLanguage ??= detectLanguage(this));
  }

  /** The innermost unit there. */
  unitAt(offset: number): Unit | undefined {
    const point = { start: offset, end: offset + 1 };
    const [directive] = this.directivesIn(point);
    const isMacro = directive?.name === 'define' && !directive.branch?.dead;
    return isMacro ? unitOf(this.defineOf(directive)) : overlapping(this.items, point)[0];
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The tokens as written, those of directives included. The span must not cut a token. */
  tokensIn({ start, end }: Span): Token[] {
    return lex(this.text, start, end, [], this);
  }

  commentsIn(span: Span): Span[] {
    return overlapping(this.comments, span);
  }

  directivesIn(span: Span): Directive[] {
    return overlapping(this.directives, span);
  }

  /** Whether an `#if`, `#else` or the like lies in the span. A tree is not to be trusted across one. */
  hasConditionalIn(span: Span): boolean {
    return this.directivesIn(span).some((directive) => directive.isConditional);
  }

  branchAt(offset: number): Branch | undefined {
    const next = firstIndexWhere(this.directives, (directive) => directive.start > offset);
    return this.directives[next - 1]?.branch;
  }

  /** The two offsets are in different arms of one `#if`. */
  areExclusive(a: number, b: number): boolean {
    return areExclusive(this.branchAt(a), this.branchAt(b));
  }

  isInComment(offset: number): boolean {
    return this.commentsIn({ start: offset, end: offset + 1 }).length > 0;
  }

  isInCommentOrDirective(span: Span): boolean {
    return this.commentsIn(span).length + this.directivesIn(span).length > 0;
  }

  get lineCount(): number {
    return this.lineStarts.length;
  }

  /** From 1. */
  lineOf(offset: number): number {
    return countBelow(this.lineStarts, offset + 1);
  }

  /** From 1, in UTF-16 code units. */
  columnOf(offset: number): number {
    return offset - this.lineSpan(this.lineOf(offset)).start + 1;
  }

  /** The line without its line break. */
  lineSpan(line: number): Span {
    const start = this.lineStarts[line - 1] ?? this.text.length;
    const next = this.lineStarts[line];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: this.text.startsWith('\r\n', next - 2) ? next - 2 : next - 1 };
  }

  /** The white space that starts the line that `offset` is on. */
  indentationAt(offset: number): string {
    return /^[ \t]*/.exec(this.slice(this.lineSpan(this.lineOf(offset))))?.[0] ?? '';
  }

  private get outline(): { directives: Directive[]; comments: Span[] } {
    if (!this.knownOutline) {
      const { directives, comments } = scan(this.text);
      this.knownOutline = { directives: readDirectives(this, directives), comments };
    }
    return this.knownOutline;
  }

  private get code(): Code {
    return (this.knownCode ??= new Code(this));
  }

  private liveDirectives(...names: string[]): Directive[] {
    return this.directives.filter((each) => names.includes(each.name) && !each.branch?.dead);
  }

  private get lineStarts(): number[] {
    if (!this.knownLineStarts) {
      const { text } = this;
      const starts = [0];
      for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
        starts.push(at + 1);
      }
      this.knownLineStarts = starts;
    }
    return this.knownLineStarts;
  }
}
