/** Variants that a header in C keeps for its users in C++, and that prove nothing about C. */
import type { Define } from '../c/define.js';
import { enclosingBranches, type Branch } from '../c/directives.js';
import { memo } from '../c/memo.js';
import { tokenKey } from '../c/token.js';

const ASKS_FOR_CPP = /(?<!! (defined )?(\( )?)\b\w*(cplusplus|CPLUSPLUS)\w*/;

/** It stands under a condition that we cannot work out, such as `#if HAVE_CXX11`. */
export const isForCpp = memo(({ file, branch, language }: Define): boolean => {
  if (!branch || branch.isDeadIn('c') || file.language === 'c++') return false;
  const arms = enclosingBranches(branch);
  return arms.some(asksForCpp) || (language === 'c++' && arms.some((arm) => arm.arms.length > 1));
});

/** Where it is one of several ways in, as in `defined(__cplusplus) || …`, the arm is C's too. */
function asksForCpp({ opener }: Branch): boolean {
  if (opener.name === 'else' || opener.name.endsWith('ndef')) return false;
  const outermost = tokenKey(opener.tokens).replace(/\( [^()]* \|\| [^()]* \)/g, '');
  return ASKS_FOR_CPP.test(outermost) && !outermost.includes('||');
}
