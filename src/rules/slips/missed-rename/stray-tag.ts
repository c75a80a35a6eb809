/**
 * A function or a `case` is for one numbered or paired thing (`uart2`, `tx`), and so are all the
 * constants of a family in it, but one.
 */
import { isUpperCase } from '../../../c/keywords.js';
import { tokenAt, type Token } from '../../../c/token.js';
import { firstToken } from '../../../c/tree.js';
import type { Unit } from '../../../c/unit.js';
import type { View } from '../../../macros/view.js';
import { quote } from '../../wording.js';
import { fitOf } from './fit.js';
import { armsOf, type Passage } from './runs.js';
import { lineAt, type Slip } from './slip.js';
import { isUsedBeside, useAt } from './uses.js';
import { renamed, wordsOf } from './words.js';

interface Section {
  heading: Token;
  body: Passage;
}

/** `uart2` is the kind `uart` with the value `2`; `tx` is the kind `direction`. */
interface Tag {
  kind: string;
  value: string;
}

const MAY_HAVE_TAG = /[a-z]{3}_?\d(?!\d)|[rt]x/i;
const FEWEST_AGREEING = 2;

export function strayTag(view: View, unit: Unit): Slip[] {
  return sectionsOf(unit).flatMap((section) =>
    tagsOf(section.heading.text).flatMap((tag) => strayIn(view, section, tag) ?? []),
  );
}

function sectionsOf(unit: Unit): Section[] {
  const sections: Section[] = [];
  for (const { name, body } of unit.nodesOf('function')) {
    if (name) sections.push({ heading: name, body });
  }
  for (const { body } of unit.nodesOf('switch')) {
    for (const arm of body.kind === 'block' ? armsOf(body) : []) {
      const [label, another] = arm.labels;
      if (!label?.value || another) continue;
      sections.push({ heading: firstToken(label.value), body: { ...arm, from: arm.body } });
    }
  }
  return sections;
}

function tagsOf(name: string): Tag[] {
  if (!MAY_HAVE_TAG.test(name)) return [];
  return wordsOf(name).flatMap(({ text: value }, index, words) => {
    if (value === 'rx' || value === 'tx') return [{ kind: 'direction', value }];
    const kind = words[index - 1]?.text ?? '';
    return /^\d$/.test(value) && /^[a-z]{3}/.test(kind) ? [{ kind, value }] : [];
  });
}

function strayIn(view: View, { heading, body }: Section, own: Tag): Slip | undefined {
  const agreeing: Token[] = [];
  const strays: { token: Token; value: string }[] = [];
  for (let index = body.from; index < body.to && strays.length < 2; index++) {
    const token = tokenAt(body.tokens, index);
    if (token.kind !== 'identifier' || !isUpperCase(token.text)) continue;
    const values = tagsOf(token.text).flatMap(({ kind, value }) =>
      kind === own.kind ? value : [],
    );
    if (values.includes(own.value)) agreeing.push(token);
    else if (values[0]) strays.push({ token, value: values[0] });
  }
  const [stray, another] = strays;
  if (!stray || another) return undefined;
  const stale = stray.token;
  const family = agreeing.filter(({ text }) => prefixOf(text) === prefixOf(stale.text));
  const predicted = renamed(stale.text, { from: stray.value, to: own.value });
  const [model] = family;
  if (!model || family.length < FEWEST_AGREEING || !predicted) return undefined;
  const use = useAt(view, stale);
  // Comparing with, or calling, the other one's name is how code tells them apart or shares work.
  if (use?.node.parent?.kind !== 'call' || use.node.parent.callee === use.node) return undefined;
  if (isUsedBeside(use, predicted) || fitOf(view, stale, predicted) !== 'fits') return undefined;
  const reason = `${quote(heading.text)} uses ${quote(model.text)} and its like, but ${quote(stale.text)} belongs to another.`;
  return { stale, predicted, sibling: lineAt(view.file, model.start), reason, compiles: true };
}

function prefixOf(name: string): string | undefined {
  return wordsOf(name)[0]?.text;
}
