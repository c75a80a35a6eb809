/** The outline of a function that would stand for a pasted block and its original. */
import { escapingJumps } from '../../c/flow.js';
import { STORAGE_KEYWORDS } from '../../c/keywords.js';
import { lex } from '../../c/lexer.js';
import { parseStatements } from '../../c/parser/index.js';
import type { Declaration } from '../../c/syntax.js';
import { spell } from '../../c/token.js';
import { textOf } from '../../c/tree.js';
import type { Unit } from '../../c/unit.js';
import type { View } from '../../macros/view.js';
import { braced, styleOf } from './house-style.js';
import { sharedPartOf, unusedName, withLastWord } from './names.js';
import { declare } from './parameter-types.js';
import type { PastedBlock } from './pasted-blocks.js';
import { sketchParametersOf, TOKENS_PER_RESULT } from './sketch-parameters.js';
import { outlineOfReturns, protocolFor } from './sketch-returns.js';
import { inEachBuild } from './soundness/builds.js';
import { needsLocalName } from './soundness/moving.js';

export interface Sketch {
  code: string;
  /** It takes few values, and hands none back but by returning. */
  isSimple: boolean;
}

const FEW_PARAMETERS = 4;

/** Undefined if the function would be unwieldy, or the two blocks work on different types. */
export function sketchOf(view: View, block: PastedBlock): Sketch | undefined {
  const { file } = view;
  const { unit, copy, original } = block;
  const returns = escapingJumps(copy.nodes).length > 0;
  const type = returnTypeOf(unit);
  if (returns && type !== returnTypeOf(original.unit)) return undefined;
  const parameters = !hasHiddenParameters(unit) && sketchParametersOf(view, block);
  if (!parameters) return undefined;
  const declarations = parameters.map(({ declaration }) => declaration);
  const names = parameters.map(({ name }) => name);
  if (needsLocalName({ view, unit, copies: [copy] }, lex(String(declarations)), names)) {
    return undefined;
  }
  if (hidesJump(view, block)) return undefined;
  const name = nameFor(view, block);
  if (!name) return undefined;

  const protocol = protocolFor(file, block, type);
  const { result } = protocol;
  // A status and a value are two results.
  if (result && copy.tokens.length < 2 * TOKENS_PER_RESULT) return undefined;
  const list = [...declarations, ...(result ? [result.declaration] : [])].join(', ') || 'void';
  const storage = original.file === file ? 'static ' : '';
  const head = storage + declare(protocol.type, `${name}(${list})`);
  const edits = parameters.flatMap((parameter) => parameter.edits);
  const body = [
    `/* lines ${file.lineOf(copy.start)} to ${file.lineOf(copy.end)} */`,
    ...(returns ? outlineOfReturns(file, block, protocol, edits) : []),
  ];
  const callIn = (place: string, side: 'here' | 'there'): string[] => {
    const values = [...parameters.map((each) => each[side]), ...(result ? [result.argument] : [])];
    return ['', `/* ${place} */`, ...protocol.around(`${name}(${values.join(', ')})`)];
  };
  const style = styleOf(file);
  const lines = [
    ...braced(head, body, style, style.functionBraceOnOwnLine),
    ...callIn(`in ${original.unit.name}`, 'there'),
    ...callIn(original.unit === unit ? 'here' : `in ${unit.name}`, 'here'),
  ];
  const handsBack = result !== undefined || parameters.some(({ isResult }) => isResult);
  return { code: lines.join('\n'), isSimple: !handsBack && parameters.length <= FEW_PARAMETERS };
}

/** A macro writes the function's head or a part of it, so the block's variables are not all known. */
function hasHiddenParameters({ statements: [definition] }: Unit): boolean {
  const parameters = definition?.kind === 'function' && definition.head.declarators[0]?.parameters;
  const isInView = (parameter: Declaration): boolean =>
    !!parameter.declarators[0]?.name || /^(void|\.\.\.)$/.test(textOf(parameter));
  return !parameters || !parameters.every(isInView);
}

/** A macro in the block returns or jumps, which the sketch could not show. */
function hidesJump(view: View, { copy }: PastedBlock): boolean {
  const written = escapingJumps(copy.nodes).length;
  const counts = inEachBuild(
    view,
    copy.start,
    (expanded) => escapingJumps(parseStatements(expanded(copy.tokens)).statements).length,
  );
  return counts?.some((count) => count > written) ?? true;
}

function returnTypeOf({ statements: [definition] }: Unit): string {
  if (definition?.kind !== 'function') return 'int';
  const { specifiers, declarators } = definition.head;
  const isType = ({ text }: { text: string }): boolean =>
    !STORAGE_KEYWORDS.has(text) && !/^__(?![su]\d|[lb]e\d)/.test(text);
  const type = spell(specifiers.filter(isType));
  const stars = '*'.repeat(declarators[0]?.pointers ?? 0);
  return stars ? `${type} ${stars}` : type;
}

/** What the two functions' names share, as in `parse_option_common`; else after the original. */
function nameFor(view: View, { unit, original }: PastedBlock): string | undefined {
  const { name } = original.unit;
  if (original.unit === unit) return unusedName(view, withLastWord(name, 'helper'));
  const shared = sharedPartOf(name, unit.name);
  const stem = shared.length * 2 >= name.length ? shared : name;
  return unusedName(view, withLastWord(stem, 'common', name));
}
