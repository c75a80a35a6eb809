/** A rewrite that only renames a macro's locals keeps the meaning if no name binds anew. */
import { parseBody } from '../c/parser/index.js';
import { declaredIn, hasSpecifier } from '../c/scope.js';
import { tokenAt, type Token } from '../c/token.js';
import type { ExpandedToken } from '../macros/expanded-token.js';
import { BREAKS, DIFFERS, SAME, unread, worstOf, type Verdict } from './verdict.js';

export function isRenaming(
  before: readonly ExpandedToken[],
  after: readonly ExpandedToken[],
): boolean {
  return (
    before.length === after.length &&
    before.every(({ kind, text, madeBy }, index) => {
      const fresh = tokenAt(after, index);
      if (madeBy === '#') return true;
      return text === fresh.text || (kind === 'identifier' && fresh.kind === 'identifier');
    })
  );
}

export function judgeRenaming(
  before: readonly ExpandedToken[],
  after: readonly ExpandedToken[],
): Verdict {
  const renamed: number[] = [];
  before.forEach(({ kind, text }, at) => {
    if (kind === 'identifier' && text !== after[at]?.text) renamed.push(at);
  });
  const inScopes = renamed.map((index) => judgeScopeOf(index, before, after));
  return worstOf([...inScopes, judgeSymbols(before, new Set(renamed.map((at) => before[at])))]);
}

/** The linker knows a `static` or `extern` local by its name. */
function judgeSymbols(
  before: readonly ExpandedToken[],
  renamed: ReadonlySet<Token | undefined>,
): Verdict {
  if (!before.some(({ text }) => text === 'static' || text === 'extern')) return SAME;
  const variables = declaredIn(parseBody(before).nodes, 'local').filter(({ declarator }) =>
    renamed.has(declarator.name),
  );
  if (variables.some((each) => hasSpecifier(each, 'extern'))) return BREAKS;
  const kept = variables.find((each) => hasSpecifier(each, 'static'));
  return kept ? unread('symbol', kept.name) : SAME;
}

/** From a renamed token to the end of its block, no other token may have either name. */
function judgeScopeOf(
  renamed: number,
  before: readonly ExpandedToken[],
  after: readonly ExpandedToken[],
): Verdict {
  const [old, fresh] = [tokenAt(before, renamed).text, tokenAt(after, renamed).text];
  let depth = 0;
  for (let index = renamed + 1; index < after.length && depth >= 0; index++) {
    const { text } = tokenAt(after, index);
    depth += Number(text === '{') - Number(text === '}');
    if (text !== old && text !== fresh) continue;
    const isMember = /^(\.|->)$/.test(tokenAt(after, index - 1).text);
    if (isMember || text !== tokenAt(before, index).text) continue;
    // Another macro that spells the old name means this local. A caller means its own.
    if (text === fresh || after[index]?.define) return DIFFERS;
    return { kind: 'repairs', change: 'binding', before: old, after: fresh };
  }
  return SAME;
}
