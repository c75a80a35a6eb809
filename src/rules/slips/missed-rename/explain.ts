/** Puts a suspect into words. The score decides; this tells the facts that a reader can check. */
import type { CFile } from '../../../c/file.js';
import { replace, spanning, type Edit, type Span } from '../../../c/span.js';
import type { View } from '../../../macros/view.js';
import { followersOf } from '../../../siblings/peers.js';
import type { Suspect } from '../../../siblings/suspects.js';
import { quote } from '../../wording.js';
import type { Scored } from './detect.js';
import { fitOfSuspect } from './fit.js';
import { lineAt, type Sibling, type Slip } from '../slip.js';
import { isNeverRead, referenceAt } from './uses.js';

const MOST_OTHERS_SHOWN = 2;
/** Lines that are further apart are shown one by one. */
const LONGEST_SIBLING = 6;

export function explained(
  view: View,
  { suspect, source }: Scored,
): Omit<Slip, 'confidence' | 'compiles'> {
  const { outline } = suspect;
  const { change, sibling, inference } = suspect.witness;
  const shown = (label: string, places: number[]): Sibling[] => {
    const inSource = places.filter(
      (place) => source === view.file || outline.rowAt(place).index < outline.firstOwnRow,
    );
    const lines = inSource.map((place) => lineAt(source, outline.token(place).start));
    return joined(source, lines).map((span) => ({ label, file: source, span }));
  };
  const isSeries = inference === 'series';
  const others = isSeries || source !== view.file ? [] : otherCopiesOf(suspect);
  const { stale, predicted } = narrowed(suspect);
  const reference = referenceAt(view.file, outline.token(suspect.at));
  const sentences = [
    `${quote(view.file.slice(stale))} may be left over from a copy: ${accountOf(suspect)}.`,
    others.length === 1 && 'Another copy changes both places.',
    others.length > 1 && 'Two other copies change both places.',
    reference && isNeverRead(reference, predicted) && `Nothing reads ${quote(predicted)}.`,
  ];
  const mirrored = [change.original, sibling, ...(isSeries ? [change.copy] : [])];
  return {
    stale,
    predicted,
    reason: sentences.filter(Boolean).join(' '),
    siblings: [
      ...shown(isSeries ? 'The series' : 'The code it mirrors', mirrored),
      ...others.flatMap((place) => shown('Another copy', [place])),
    ],
    alsoStale: alsoStale(view, suspect),
  };
}

function accountOf({ outline, at, witness: { change, inference } }: Suspect): string {
  const [before, after] = [change.original, change.copy].map((place) => quote(outline.text(place)));
  if (inference === 'name') return `elsewhere in this copy it became ${after}`;
  if (inference !== 'series') return `the code it mirrors has ${before} where this has ${after}`;
  const steps = change.copy < at ? `${before}, ${after}` : `${after}, ${before}`;
  return `it comes twice in a series that otherwise steps on (${steps})`;
}

function otherCopiesOf(suspect: Suspect): number[] {
  const { outline, at, witness } = suspect;
  const rows = [at, witness.sibling].map((place) => outline.rowAt(place));
  return followersOf(suspect)
    .filter((place) => !rows.includes(outline.rowAt(place)))
    .slice(0, MOST_OTHERS_SHOWN);
}

function joined(file: CFile, lines: Span[]): Span[] {
  const spans: Span[] = [];
  for (const line of lines.sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    const isNear = last && file.lineOf(line.start) - file.lineOf(last.start) < LONGEST_SIBLING;
    if (isNear) spans[spans.length - 1] = spanning(last, line);
    else spans.push(line);
  }
  return spans;
}

/** In a message that is signed with a function's name, the name is what is stale. */
function narrowed({ outline, at, replacement }: Suspect): Pick<Slip, 'stale' | 'predicted'> {
  const token = outline.token(at);
  const SIGNED = /^"(\w+_\w+|[a-z]\w*[a-z][A-Z]\w*)((?:\(\))?: .*)$/;
  const [, name, rest] = SIGNED.exec(token.text) ?? [];
  const [, predicted, sameRest] = SIGNED.exec(replacement) ?? [];
  if (!name || !predicted || rest !== sameRest) return { stale: token, predicted: replacement };
  return { stale: { start: token.start + 1, end: token.start + 1 + name.length }, predicted };
}

/** All else on the suspect's line that kept the old word in this copy. */
function alsoStale(view: View, { outline, at, witness, fellows }: Suspect): Edit[] {
  const lineOf = (place: number): number => view.file.lineOf(outline.token(place).start);
  const edits = new Map<number, Edit>();
  for (const fellow of witness.inference === 'series' ? [] : fellows) {
    const { from, to } = fellow.witness.rename;
    if (from !== witness.rename.from || to !== witness.rename.to) continue;
    if (fellow.at === at || lineOf(fellow.at) !== lineOf(at)) continue;
    const token = outline.token(fellow.at);
    if (token.kind === 'number' || !fellow.votes.includes(witness.sibling + fellow.at - at))
      continue;
    if (fitOfSuspect(view, fellow) === 'fits')
      edits.set(fellow.at, replace(token, fellow.replacement));
  }
  return [...edits.values()];
}
