/** The values of constant expressions, through macros and enumerators. */
import { evaluatedNodes } from '../c/effects.js';
import { valueOf } from '../c/integers.js';
import { isUpperCase } from '../c/keywords.js';
import { parseExpression } from '../c/parser/index.js';
import type { Variable } from '../c/scope.js';
import type { Expression } from '../c/syntax.js';
import { firstToken, tokensOf } from '../c/tree.js';
import { variantsIn, withinLimits } from '../macros/calls.js';
import { expand } from '../macros/expander.js';
import { variableAt } from './bindings.js';
import type { Site } from './site.js';

const MOST_ENUMERATORS_FOLLOWED = 4;

/** By its spelling: made of literals and upper-case names alone. It searches nothing. */
export function looksConstant(expression: Expression): boolean {
  return evaluatedNodes(expression).every(
    (node) =>
      node.kind !== 'name' || isUpperCase(node.name) || /^(true|false|nullptr)$/.test(node.name),
  );
}

/** Undefined unless all of it is in view, and no macro in it has `#if` variants. */
export function constantValueOf(site: Site, expression: Expression, depth = 0): bigint | undefined {
  const { view, unit } = site;
  const first = firstToken(expression);
  const variants = variantsIn(view, unit, first.start);
  const tokens = withinLimits(view, first.text, first, () =>
    expand(tokensOf(expression), (name) => {
      const [only, another] = variants(name);
      return another || unit.define?.parameters?.includes(name) ? undefined : only;
    }),
  );
  if (!tokens) return undefined;
  return valueOf(parseExpression(tokens), (leaf) => {
    if (leaf.kind !== 'name' || depth >= MOST_ENUMERATORS_FOLLOWED) return undefined;
    const variable = variableAt(site, expression, leaf.name);
    return variable?.role === 'enumerator' ? enumeratorValue(site, variable, depth) : undefined;
  });
}

function enumeratorValue(site: Site, enumerator: Variable, depth: number): bigint | undefined {
  const { enumerators } = enumerator.declaration;
  const index = enumerators.indexOf(enumerator.declarator);
  const given = enumerators.findLastIndex(({ initializer }, at) => at <= index && initializer);
  const initializer = enumerators[given]?.initializer;
  const start = initializer ? constantValueOf(site, initializer, depth + 1) : -1n;
  return start === undefined ? undefined : start + BigInt(index - given);
}
