/** An X-macro list, when an enum's names are listed again in a table or a run of statements. */
import { dialectOf } from '../../../c/dialect.js';
import type { CFile } from '../../../c/file.js';
import { insert, replace, type Edit } from '../../../c/span.js';
import type { Declaration } from '../../../c/syntax.js';
import type { View } from '../../../macros/view.js';
import type { Report } from '../../rule.js';
import { quote } from '../../wording.js';
import { definesIn, givesBack } from '../equivalence.js';
import { isFollowedByComma, isList, type Listing } from '../listings.js';
import { macroCase, nameApartFrom, unusedName, wordsOf } from '../names.js';
import type { Run } from '../runs.js';
import { endOfLine, startOfLine, startWithComments } from '../source-text.js';
import { areDistinct, columnsOf, commonPrefix, isWhole, stemsOf, type Stem } from '../template.js';
import { macroWordsOf, suitsMacro } from './local-macro.js';
import { defineText, macroBodyOf, takesSemicolon, type Slot } from './macro-text.js';

export function xMacroList(view: View, { enumerators, followers }: Listing): Report | undefined {
  const { file } = view;
  const runs = [enumerators, ...followers];
  const rows = enumerators.copies.map((_, index) => ({
    tokens: runs.flatMap(({ copies }) => copies[index]?.tokens ?? []),
  }));
  const stems = stemsOf(columnsOf(rows));
  const [names, labels, more] = stems;
  if (!names || more || !areDistinct(names.values)) return undefined;
  if (labels && !labels.uses.every((use) => isWhole(use) && use.token.kind === 'string')) {
    return undefined;
  }
  if (!followers.every((run) => isList(run) || suitsMacro(run, names))) return undefined;

  // C89 has no comma after an enum's last name. Then the commas go in the list, if only lists use it.
  const hasLastComma = isFollowedByComma(enumerators);
  const listHasCommas = !hasLastComma && runs.every(isList);
  if (!hasLastComma && !listHasCommas && !isC99(file)) return undefined;

  const subject = subjectOf(enumerators);
  const list = unusedName(view, macroCase([...subject, 'list']), macroCase([...subject, 'table']));
  if (!list) return undefined;
  const apply = nameApartFrom(
    rows.flatMap((row) => row.tokens),
    'X',
    'ENTRY',
  );
  const entries = rows.map((_, index) => {
    const comma = listHasCommas && index < rows.length - 1 ? ',' : '';
    return `${apply}(${stems.map(({ values }) => values[index]).join(', ')})${comma}`;
  });
  const definition = defineText(file, `${list}(${apply})`, entries);

  const edits = [insert(startWithComments(file, enumerators.unit.start), `${definition}\n\n`)];
  for (const run of runs) {
    const words = [...subject, ...roleOf(run, enumerators, names)];
    const name = unusedName(view, macroCase(words));
    const use = name && useOfList(view, run, { stems, name, list, definition, listHasCommas });
    if (!use) return undefined;
    edits.push(...use);
  }
  const [follower = enumerators] = followers;
  return {
    span: enumerators,
    message: `These ${rows.length} names are listed again in ${quote(follower.unit.name)}, and the lists must be kept in step by hand. With one X-macro list, ${quote(list)}, a new name is added in one place.`,
    exhibits: followers.map((run) => ({ label: 'Listed again', at: { file, span: run } })),
    rewrite: { edits, safe: false, scattered: true },
  };
}

function isC99(file: CFile): boolean {
  const { loopDeclarations, inline } = dialectOf(file);
  const hasC99Header = file.includes.some(({ name }) =>
    /^(stdbool|stdint|inttypes)\.h$/.test(name),
  );
  const hasLineComment = file.comments.some(({ start }) => file.text.startsWith('//', start));
  return loopDeclarations || inline === 'inline' || hasC99Header || hasLineComment;
}

interface Plan {
  stems: readonly Stem[];
  /** Of the macro that makes one copy. */
  name: string;
  list: string;
  definition: string;
  listHasCommas: boolean;
}

/** Replaces a run by the list, applied to a macro that lives no longer than it must. */
function useOfList(view: View, run: Run, plan: Plan): Edit[] | undefined {
  const { file } = view;
  const { stems, name, list, listHasCommas } = plan;
  const [copy] = run.copies;
  const parameters = [nameApartFrom(copy.tokens, 'name', 'id'), nameApartFrom(copy.tokens, 'text')];
  const slots = stems.flatMap(({ uses }, index): Slot[] =>
    uses
      .filter(({ token }) => copy.tokens.includes(token))
      .map((use) => ({ ...use, parameter: parameters[index] ?? '' })),
  );
  const separator = isList(run) && !listHasCommas ? ',' : '';
  const ending = takesSemicolon(copy) ? ';' : separator;
  const body = (macroBodyOf(file, copy, slots).join('\n') + ending).split('\n');
  const callback = defineText(
    file,
    `${name}(${parameters.slice(0, stems.length).join(', ')})`,
    body,
  );

  const call = `${list}(${name})`;
  const added = definesIn(`${plan.definition}\n${callback}`);
  if (!givesBack(view, file.tokensIn(run), call, added)) return undefined;

  const next = run.unit.tokens.find((token) => token.start >= run.end);
  const end = separator && next?.text === ',' ? next.end : run.end;
  const { start: before, end: after } = placeForDirectives(file, run);
  return [
    insert(before, `${callback}\n`),
    replace({ start: run.start, end }, call),
    insert(after, `\n#undef ${name}`),
  ];
}

/** Around the whole of a declaration, which may be on one line; else around the run itself. */
function placeForDirectives(file: CFile, run: Run): { start: number; end: number } {
  const span = isList(run) ? run.unit : run;
  const start = (isList(run) ? startWithComments : startOfLine)(file, span.start);
  return { start, end: endOfLine(file, span.end) };
}

/** The words of the enum's tag or typedef, or else those that its names start with. */
function subjectOf({ copies }: Run): string[] {
  const declaration = copies[0].nodes[0]?.parent as Declaration;
  const tag = declaration.specifiers.find(({ kind }) => kind === 'identifier');
  const name = (tag ?? declaration.declarators[0]?.name)?.text;
  if (name) return wordsOf(name).filter((word) => !['t', 'e', 'enum'].includes(word));
  const shared = commonPrefix(copies.map(({ tokens }) => tokens[0]?.text ?? ''));
  return shared.includes('_') ? wordsOf(shared.slice(0, shared.lastIndexOf('_'))) : ['name'];
}

function roleOf(run: Run, enumerators: Run, names: Stem): string[] {
  if (run === enumerators) return ['enumerator'];
  const [copy] = run.copies;
  if (isList(run)) return [copy.tokens.at(-1)?.kind === 'string' ? 'string' : 'row'];
  return macroWordsOf(copy, names);
}
