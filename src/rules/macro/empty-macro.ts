import { insert } from '../../c/span.js';
import type { Macro } from '../../macros/macro.js';
import { hasOwnSemicolon, type Use } from '../../macros/uses.js';
import { usesOf } from '../../project/index.js';
import type { Fault, Rule } from '../rule.js';
import { quote } from '../wording.js';
import { definitionCheck } from './shared/definition-check.js';

export const emptyMacro: Rule = {
  id: 'empty-macro',
  family: 'macro-definition',
  summary: 'An empty function-like macro that is used as a statement',
  offByDefault: true,
  checks: [definitionCheck({ confidence: 'hazard' }, emptyStatement)],
};

function emptyStatement(macro: Macro): Fault | undefined {
  const { define } = macro;
  if (!define.parameters || define.body.length > 0 || macro.isLocal) return undefined;
  const uses = usesOf(macro).atLeast;
  if (uses.length === 0 || !uses.every(isStatement)) return undefined;
  return {
    message: `${quote(macro.name)} expands to nothing, so as the body of an \`if\` it leaves a bare \`;\`, which compilers warn of.`,
    rewrite: { edits: [insert(define.headEnd, ' do { } while (0)')], safe: true },
  };
}

function isStatement(use: Use): boolean {
  const isWhole = use.call?.node.parent?.kind === 'expression';
  return use.unit.kind === 'function' && isWhole && hasOwnSemicolon(use);
}
