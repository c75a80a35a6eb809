/** What some edits do to a file's definitions, and to the code that calls them. */
import type { Define } from '../c/define.js';
import { CFile } from '../c/file.js';
import { lex } from '../c/lexer.js';
import { editedSlice, overlapping, overlaps, type Edit } from '../c/span.js';
import { spanOfTokens, tokenKey, type Token } from '../c/token.js';

export class Redefinition {
  /** The definitions in `file` whose tokens change, as they stand. */
  readonly defines: Define[];
  /** It changes where the macro's statements end, which parentheses and new names do not. */
  readonly movesStatements: boolean;
  /** A view may hold another copy of the file, so it is known by path and definitions by place. */
  private readonly path: string;
  private readonly replacements = new Map<number, Define>();
  private readonly inCode: Edit[];

  constructor(file: CFile, edits: readonly Edit[]) {
    this.path = file.path;
    this.inCode = edits.filter((edit) => definesUnder(file, edit).length === 0);
    const touched = new Set(edits.flatMap((edit) => definesUnder(file, edit)));
    for (const define of touched) {
      const own = edits.filter((edit) => definesUnder(file, edit).includes(define));
      const fresh = edited(define, own);
      if (fresh && keyOf(fresh) !== keyOf(define)) this.replacements.set(define.start, fresh);
    }
    this.defines = [...touched].filter((define) => this.after(define) !== define);
    this.movesStatements = this.defines.some(
      (define) => outlineOf(define) !== outlineOf(this.after(define)),
    );
  }

  after(define: Define): Define {
    const fresh = define.file.path === this.path ? this.replacements.get(define.start) : undefined;
    return fresh?.name === define.name ? fresh : define;
  }

  /** Tokens of a file's code, with the edits that fall among them. Undefined if none do. */
  codeAfter({ path }: CFile, tokens: readonly Token[]): Token[] | undefined {
    if (path !== this.path) return undefined;
    const { start, end } = spanOfTokens(tokens);
    const edits = this.inCode.filter((edit) => edit.start > start && edit.end <= end);
    return edits.length > 0 ? tokensAfter(tokens, edits) : undefined;
  }
}

function outlineOf({ body }: Define): string {
  return tokenKey(body.filter(({ text }) => /^([;{}]|do)$/.test(text)));
}

function definesUnder(file: CFile, { start, end }: Edit): Define[] {
  return overlapping(file.defines, { start: start - 1, end: end + 1 }).filter(
    (define) => start <= define.end && define.start <= end,
  );
}

export function tokensAfter(tokens: readonly Token[], edits: readonly Edit[]): Token[] {
  const kept = tokens.filter((token) => !edits.some((edit) => overlaps(edit, token)));
  const added = edits.flatMap((edit) =>
    lex(edit.text).map((token) => ({ ...token, start: edit.start })),
  );
  return [...added, ...kept].sort((a, b) => a.start - b.start);
}

/** Undefined if the edits leave no definition of that name. */
function edited(define: Define, edits: readonly Edit[]): Define | undefined {
  const start = Math.min(define.start, ...edits.map((edit) => edit.start));
  const end = Math.max(define.end, ...edits.map((edit) => edit.end));
  const { file } = define;
  let text = editedSlice(file.text, { start, end }, edits);
  // A new backslash draws the next line in.
  for (let line = file.lineOf(end) + 1; /\\$/.test(text); line++) {
    text += `\n${file.slice(file.lineSpan(line))}`;
  }
  return new CFile(file.path, text).defines.find(({ name }) => name === define.name);
}

function keyOf({ parameters, body }: Define): string {
  return `${parameters?.join()} ${tokenKey(body)}`;
}
