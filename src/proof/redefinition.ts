/** What some edits do to a file's definitions, and to the code that calls them. */
import type { Define } from '../c/define.js';
import { CFile } from '../c/file.js';
import { lex } from '../c/lexer.js';
import { applyEdits, overlapping, overlaps, type Edit } from '../c/span.js';
import { spanOfTokens, tokenKey, type Token } from '../c/token.js';

export class Redefinition {
  /** The definitions whose tokens change, as they stand. */
  readonly defines: Define[] = [];
  private readonly replacements = new Map<number, Define>();
  private readonly inCode: Edit[];

  constructor(
    readonly file: CFile,
    edits: readonly Edit[],
  ) {
    const definesUnder = ({ start, end }: Edit): Define[] =>
      overlapping(file.defines, { start: start - 1, end: end + 1 }).filter(
        (define) => start <= define.end && define.start <= end,
      );
    this.inCode = edits.filter((edit) => definesUnder(edit).length === 0);
    for (const define of new Set(edits.flatMap(definesUnder))) {
      const own = edits.filter((edit) => definesUnder(edit).includes(define));
      const fresh = edited(define, own);
      if (!fresh || keyOf(fresh) === keyOf(define)) continue;
      this.defines.push(define);
      this.replacements.set(define.start, fresh);
    }
  }

  /** Other files may hold another copy of this one, so a definition is known by its place. */
  after(define: Define): Define {
    const fresh = define.file.path === this.file.path && this.replacements.get(define.start);
    return fresh && fresh.name === define.name ? fresh : define;
  }

  /** Tokens of the file's code, with the edits that fall among them. Undefined if none do. */
  codeAfter(tokens: readonly Token[]): Token[] | undefined {
    const { start, end } = spanOfTokens(tokens);
    const edits = this.inCode.filter((edit) => edit.start > start && edit.end <= end);
    return edits.length > 0 ? tokensAfter(tokens, edits) : undefined;
  }

  /** It changes where the macro's statements end, which parentheses and new names do not. */
  get movesStatements(): boolean {
    const outline = ({ body }: Define): string =>
      tokenKey(body.filter(({ text }) => /^([;{}]|do)$/.test(text)));
    return this.defines.some((define) => outline(define) !== outline(this.after(define)));
  }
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
  const relative = edits.map((edit) => ({
    ...edit,
    start: edit.start - start,
    end: edit.end - start,
  }));
  const { file } = define;
  let text = applyEdits(file.slice({ start, end }), relative);
  // A new backslash draws the next line in.
  for (let line = file.lineOf(end) + 1; /\\$/.test(text); line++) {
    text += `\n${file.slice(file.lineSpan(line))}`;
  }
  return new CFile(file.path, text).defines.find(({ name }) => name === define.name);
}

function keyOf({ parameters, body }: Define): string {
  return `${parameters?.join()} ${tokenKey(body)}`;
}
