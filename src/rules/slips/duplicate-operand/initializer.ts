import { localAt } from '../../../c/scope.js';
import { replace } from '../../../c/span.js';
import type { Expression, FunctionDefinition, Name } from '../../../c/syntax.js';
import { spanOf, textOf } from '../../../c/tree.js';
import { usesOf } from '../../../semantics/access.js';
import type { Site } from '../../../semantics/site.js';
import { wordTextsOf } from '../../../semantics/words.js';
import { quote } from '../../wording.js';
import { peersOf } from '../duplicates/left-out.js';
import { atEach, duplicateCheck, type Duplicate } from '../duplicates/rule.js';

export const initializer = duplicateCheck(
  'initializer',
  "A C++ member that is initialized from itself, or from another's parameter while its own goes unused",
  atEach(['function'], (site, constructor) =>
    constructor.initializers.flatMap((each) => faultOf(site, constructor, each) ?? []),
  ),
);

function valueOf(initializer: Expression): Name | undefined {
  const [value, more] = initializer.kind === 'call' ? initializer.arguments : [];
  return value?.kind === 'name' && !more ? value : undefined;
}

function faultOf(
  site: Site,
  constructor: FunctionDefinition,
  own: Expression,
): Duplicate | undefined {
  const value = valueOf(own);
  if (!value || own.kind !== 'call') return undefined;
  const member = textOf(own.callee);
  const isParameter = localAt(site.unit, value, value.name)?.role === 'parameter';
  const twin = constructor.initializers.find(
    (each) => each !== own && valueOf(each)?.name === value.name,
  );
  if (isParameter ? !twin : value.name !== member) return undefined;
  // `height_`, `m_height` and `mHeight` all have the words of `height`.
  const meant = constructor.parameters
    .flatMap(({ declarators }) => declarators[0]?.name?.text ?? [])
    .filter((name) => usesOf(site.unit, name).every((use) => use === own.callee))
    .find((name) => wordTextsOf(name).every((word) => wordTextsOf(member).includes(word)));
  if (isParameter && !peersOf(site, value)?.some(({ name }) => name === meant)) return undefined;
  return {
    earlier: spanOf(twin && isParameter ? twin : own.callee),
    later: spanOf(value),
    message: isParameter
      ? `${quote(value)} initializes two members, and ${quote(meant ?? '')} is never used. Was that meant for ${quote(member)}?`
      : `${quote(member)} is initialized from itself, so it has no value.`,
    fix: (side) => (meant && side === 'later' ? [replace(spanOf(value), meant)] : undefined),
  };
}
