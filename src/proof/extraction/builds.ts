/**
 * Copies of some code as the compiler sees them: inside their function, with every macro expanded.
 * Whether they can be moved is judged there, so nothing that a macro hides needs a guard of its own.
 */
import type { Define } from '../../c/define.js';
import { isUnevaluated } from '../../c/effects.js';
import { memo } from '../../c/memo.js';
import { contains, type Span } from '../../c/span.js';
import type { Node } from '../../c/syntax.js';
import { words, type Token } from '../../c/token.js';
import { ancestorsOf, descendants, lastToken, spanOf, tokensOf } from '../../c/tree.js';
import { originOf } from '../../macros/expanded-token.js';
import { expand } from '../../macros/expander.js';
import { expandedFunctionOf, extentOf } from '../../semantics/expanded.js';
import type { Site } from '../../semantics/site.js';
import { holdsInEachBuild } from '../replacement.js';

/** Sibling nodes, as written or expanded. */
export interface Fragment {
  nodes: readonly Node[];
  tokens: readonly Token[];
}

/** The function under one choice among the `#if` variants of its macros. */
export interface Build extends Site {
  copies: readonly Fragment[];
}

const STATEMENT_ENDS = words('; }');
const FIXED_CONTEXTS = words('case list designated opaque asm');

export const nodesIn = memo((code: Fragment): readonly Node[] => descendants(code.nodes));

/** It keeps its name, so that it can be found again where it varies. */
export function isNumberMacro({ parameters, body }: Define): boolean {
  return (
    !parameters && body.length === 1 && /^(\d{1,9}|0x[\da-f]{1,7})$/i.test(body[0]?.text ?? '')
  );
}

/** Undefined unless, in every build, each copy is whole statements. */
export function buildsOf(site: Site, copies: readonly (Fragment & Span)[]): Build[] | undefined {
  const at = copies[0]?.start ?? 0;
  const builds = new Map<Site, Build>();
  const areWhole = holdsInEachBuild(site.view, at, (configuration) => {
    for (const { tokens } of copies) expand(tokens, configuration.lookup);
    const choices = configuration.choices.filter((define) => !isNumberMacro(define));
    const pinned = new Map(choices.map((define) => [define.name, [define]]));
    const expanded = expandedFunctionOf(site, { at, pinned, keeps: isNumberMacro });
    const parts = copies.map((copy) => statementsOf(expanded, copy));
    builds.set(expanded, { view: site.view, unit: expanded.unit, copies: parts });
    // The parser lets a macro that is out of view go without its `;`, but it may govern what follows.
    return parts.every(({ tokens }) => STATEMENT_ENDS.has(tokens.at(-1)?.text ?? ''));
  });
  return areWhole ? [...builds.values()] : undefined;
}

function statementsOf({ unit }: Site, span: Span): Fragment {
  const isAround = (node: Node): boolean =>
    !contains(span, spanOf(node)) && contains(spanOf(node), span);
  const statements = unit.nodesOf('block').findLast(isAround)?.statements ?? [];
  const nodes = statements.filter(
    (node) => contains(span, lastToken(node)) && contains(span, extentOf(node)),
  );
  return { nodes, tokens: nodes.flatMap(tokensOf) };
}

/** What a token of the first copy has become. One that is no node of its own gives its parent. */
export function placesOf({ copies: [copy] }: Build, written: Token): Node[] {
  const isWritten = (token: Token): boolean =>
    token.start === written.start && originOf(token).define === undefined;
  const holders = copy ? nodesIn(copy).filter((node) => tokensOf(node).some(isWritten)) : [];
  return holders.filter((node) => !holders.some(({ parent }) => parent === node));
}

/** Its value is worked out when the program runs, and nothing asks for its type or its spelling. */
export function isEvaluated(place: Node): boolean {
  let inner = place;
  for (const outer of ancestorsOf(place)) {
    if (FIXED_CONTEXTS.has(outer.kind) || isUnevaluated(outer)) return false;
    if (outer.kind === 'declarator' && inner !== outer.initializer) return false;
    if (outer.kind === 'declaration' && outer.enumerators.length > 0) return false;
    inner = outer;
  }
  return true;
}
