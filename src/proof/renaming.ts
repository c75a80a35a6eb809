/** A rewrite that only renames a macro's locals keeps the meaning if no name binds anew. */
import { tokenAt } from '../c/token.js';
import type { ExpandedToken } from '../macros/expanded-token.js';
import { DIFFERS, SAME, worstOf, type Verdict } from './verdict.js';

type Tokens = readonly ExpandedToken[];

export function isRenaming(before: Tokens, after: Tokens): boolean {
  return (
    before.length === after.length &&
    before.every(({ kind, text, madeBy }, index) => {
      const fresh = tokenAt(after, index);
      if (madeBy === '#') return true;
      return text === fresh.text || (kind === 'identifier' && fresh.kind === 'identifier');
    })
  );
}

export function judgeRenaming(before: Tokens, after: Tokens): Verdict {
  const renamed = [...before.keys()].filter(
    (at) => before[at]?.kind === 'identifier' && before[at].text !== after[at]?.text,
  );
  return worstOf(renamed.map((index) => judgeScopeOf(index, before, after)));
}

/** From a renamed token to the end of its block, no other token may have either name. */
function judgeScopeOf(renamed: number, before: Tokens, after: Tokens): Verdict {
  const [old, fresh] = [tokenAt(before, renamed).text, tokenAt(after, renamed).text];
  let depth = 0;
  for (let index = renamed + 1; index < after.length && depth >= 0; index++) {
    const { text } = tokenAt(after, index);
    depth += Number(text === '{') - Number(text === '}');
    const isMember = /^(\.|->)$/.test(tokenAt(after, index - 1).text);
    if (isMember || text !== tokenAt(before, index).text) continue;
    // Another macro that spells the old name means this local. A caller means its own.
    if (text === fresh || (text === old && after[index]?.define)) return DIFFERS;
    if (text === old) return { kind: 'mends', change: 'binding', before: old, after: fresh };
  }
  return SAME;
}
