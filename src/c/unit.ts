import { withOperatorsFolded, type Define } from './define.js';
import type { HasLanguage } from './language.js';
import { LimitError, MAX_NESTING } from './limits.js';
import { FactHolder, groupBy } from './memo.js';
import { looksLikeCpp } from './parser/cpp-names.js';
import { parseBody, parseTopLevel, type Tree, type TypeNames } from './parser/index.js';
import type { Span } from './span.js';
import type { Node, NodeOf, Statement } from './syntax.js';
import type { Token } from './token.js';

export type UnitKind = 'function' | 'declaration' | 'macro';

const NO_NODES: readonly Node[] = [];
const TOO_DEEP: Tree = { statements: [], nodes: [] };

/** A top-level item, a member of a class, or a macro definition. It is parsed only when its tree is asked for. */
export class Unit extends FactHolder implements Span {
  readonly start: number;
  readonly end: number;
  /** The view sets it before the unit is parsed. Without it, types are told by their spelling. */
  typeNames: TypeNames | undefined = undefined;
  private lexed: readonly Token[] | undefined = undefined;
  private parsed: Tree | undefined = undefined;
  private byKind: Map<string, Node[]> | undefined = undefined;

  constructor(
    readonly kind: UnitKind,
    span: Span,
    private readonly readTokens: () => readonly Token[],
    /** Absent for made-up code, whose language is told by `typeNames` or by its tokens. */
    private readonly source?: HasLanguage,
    /** The class that it is written in, or empty. */
    readonly className = '',
    /** Set for a macro. */
    readonly define?: Define,
  ) {
    super();
    this.start = span.start;
    this.end = span.end;
  }

  static ofMacro(define: Define): Unit {
    return new Unit('macro', define, () => withOperatorsFolded(define), define, '', define);
  }

  /** Without directives. For a macro, its body, with `a ## b` and `#a` as one token each. */
  get tokens(): readonly Token[] {
    return (this.lexed ??= this.readTokens());
  }

  get statements(): readonly Statement[] {
    return this.tree.statements;
  }

  /** Every node, each before its children. */
  get nodes(): readonly Node[] {
    return this.tree.nodes;
  }

  nodesOf<Kind extends Node['kind']>(kind: Kind): readonly NodeOf<Kind>[] {
    this.byKind ??= groupBy(this.nodes, ({ kind }) => kind);
    return (this.byKind.get(kind) ?? NO_NODES) as readonly NodeOf<Kind>[];
  }

  get isCpp(): boolean {
    return this.source ? this.source.language === 'c++' : looksLikeCpp(this.tokens);
  }

  /** It is nested too deeply to parse, so its tree is empty. */
  get isTooDeep(): boolean {
    return this.end - this.start > MAX_NESTING && this.tree === TOO_DEEP;
  }

  /** What it defines or first declares; empty if nothing. */
  get name(): string {
    if (this.define) return this.define.name;
    const [first] = this.statements;
    if (first?.kind === 'function') return first.name?.text ?? '';
    if (first?.kind !== 'declaration') return '';
    return (first.declarators[0]?.name ?? first.specifiers.at(-1))?.text ?? '';
  }

  private get tree(): Tree {
    try {
      return (this.parsed ??= this.parse());
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return (this.parsed = TOO_DEEP);
    }
  }

  private parse(): Tree {
    const { define, typeNames } = this;
    // A header's unit outlives the view, and must not keep all its files alive.
    this.typeNames = undefined;
    const isCpp = this.source ? this.isCpp : typeNames?.isCpp;
    if (!define) return parseTopLevel(this.tokens, inLanguage(typeNames, isCpp), this.className);
    const isFree = (name: string): boolean => !define.parameters?.includes(name);
    const isType = (name: string): boolean => isFree(name) && (typeNames?.(name) ?? false);
    const isValue = (name: string): boolean =>
      isFree(name) && (typeNames?.isValue?.(name) ?? false);
    return parseBody(this.tokens, Object.assign(isType, { isValue, isCpp }));
  }
}

function inLanguage(
  names: TypeNames | undefined,
  isCpp: boolean | undefined,
): TypeNames | undefined {
  if (names?.isCpp === isCpp) return names;
  return Object.assign((name: string) => names?.(name) ?? false, {
    isValue: names?.isValue,
    isCpp,
  });
}
