/** Plants slips in each project's latest files, by taking a name back to what a like place has. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { CFile } from '../../src/c/file.js';
import { applyEdits, replace } from '../../src/c/span.js';
import type { Token } from '../../src/c/token.js';
import { isGenerated } from '../../src/review/selection.js';
import { outlineOf, type Outline } from '../../src/siblings/outline.js';
import type { Row } from '../../src/siblings/rows.js';
import { Shape } from '../../src/siblings/spellings.js';
import { readObjects } from '../../src/sources/git-objects.js';
import { chanceOf, LEAST_CHANCE } from './chance.js';
import { Shelf, suspectsOn } from './examples.js';
import { isOwn, isSetAside, lotOf, PROJECTS } from './projects.js';
import { Sampler } from './samples.js';

interface Planted {
  meant: Token;
  stale: string;
}

const MOST_LINES = 260_000;
const MOST_BYTES = 200_000;
/** Slips that are closer would hide one another's evidence. */
const ROWS_APART = 12;
const ORIGINALS_TRIED = 4;
const LEAST_LIKENESS = 0.6;
/** In tokens: how far back a like place is sought, and how many around it must have one shape. */
const FARTHEST = 60;
const LEAST_IN_STEP = 5;

const [clones = '', work = '', ...only] = new Command('plant')
  .argument('<clones>', 'a folder that holds OWNER/REPO clones')
  .argument('<work>', "the miner's folder")
  .argument('[repo...]', 'only these')
  .parse().args;
const shelf = new Shelf(work, 'planted');

for (const { repo, head } of PROJECTS) {
  const clone = join(clones, repo);
  const isAsked = only.length === 0 || only.includes(repo);
  if (!isAsked || isSetAside(repo) || shelf.has(repo) || !existsSync(clone)) continue;
  const sampler = new Sampler();
  const tree = execFileSync('git', ['-C', clone, 'ls-tree', '-r', head], { maxBuffer: 2 ** 30 });
  const entries = [...tree.toString().matchAll(/ blob (\w+)\t(.*)/g)]
    .map(([, blob = '', path = '']) => ({ blob, path, lot: lotOf(path) }))
    .filter(isOwn)
    .sort((a, b) => a.lot - b.lot);
  for (const { blob, path } of entries) {
    if (sampler.lines >= MOST_LINES) break;
    const bytes = readObjects({ git: clone }, [blob])[0]!;
    if (typeof bytes === 'string' || bytes.length > MOST_BYTES) continue;
    const file = new CFile(path, bytes.toString('latin1'));
    if (file.language !== 'assembly' && !isGenerated(file.text)) addFile(file, sampler);
  }
  shelf.write(repo, sampler.result);
  console.error(`${repo}: ${sampler.lines} lines`);
}

/** The planted slips that the aligner proposes, and the suspects that they have not disturbed. */
function addFile(sound: CFile, sampler: Sampler): void {
  const slips = slipsFor(outlineOf(sound), sound.path);
  const edits = slips.map(({ meant, stale }) => replace(meant, stale));
  const file = new CFile(sound.path, applyEdits(sound.text, edits));
  const meantAt = new Map<number, string>();
  let shift = 0;
  for (const { meant, stale } of slips) {
    meantAt.set(meant.start + shift, meant.text);
    shift += stale.length - (meant.end - meant.start);
  }
  const names = new Set(slips.flatMap(({ meant, stale }) => [meant.text, stale]));
  const reviewed = { file, touches: () => true, linesWith: () => undefined };
  sampler.lines += file.lineCount;
  for (const suspect of suspectsOn(file)) {
    const { outline, at, replacement, witness } = suspect;
    const { start, text: stale } = outline.token(at);
    const isSlip = meantAt.get(start) === replacement;
    const places = [witness.sibling, witness.change.copy, witness.change.original];
    const isDisturbed =
      names.has(stale) || places.some((it) => meantAt.has(outline.token(it).start));
    const chance = isSlip || !isDisturbed ? chanceOf(suspect, reviewed) : 0;
    if (chance <= LEAST_CHANCE || (!isSlip && lotOf(file.path + start) >= chance)) continue;
    const fix = { commit: '', line: 0, stale, meant: replacement, size: 1, isPlain: true };
    const outcome = {
      example: 0,
      file: '',
      isOnFixedLine: isSlip,
      weight: isSlip ? 1 : 1 / chance,
    };
    sampler.add(suspect, reviewed, isSlip ? { ...outcome, fix } : outcome);
  }
}

/** In order. No name is in two of them, which would upset its counts. */
function slipsFor(outline: Outline, seed: string): Planted[] {
  const slips: Planted[] = [];
  const byShape = new Map<number, Row[]>();
  const names = new Set<string>();
  let latest = -ROWS_APART;
  for (const row of outline.rows) {
    const earlier = byShape.get(row.shape) ?? [];
    byShape.set(row.shape, [row, ...earlier].slice(0, ORIGINALS_TRIED));
    if (row.index - latest < ROWS_APART) continue;
    // Half the rows are spared, or the first after each gap would take all.
    const lot = 2 * lotOf(seed + row.index);
    if (lot >= 1) continue;
    const slip = fromLikeRow(outline, row, earlier, lot) ?? fromLikePlace(outline, row, lot);
    if (!slip || names.has(slip.meant.text) || names.has(slip.stale)) continue;
    names.add(slip.meant.text).add(slip.stale);
    slips.push(slip);
    latest = row.index;
  }
  return slips;
}

/** Late names of a row are forgotten more often than early ones. */
function fromLikeRow(outline: Outline, row: Row, earlier: Row[], lot: number): Planted | undefined {
  const [best] = earlier
    .map((original) => compared(outline, row, original))
    .sort((a, b) => b.likeness - a.likeness);
  if (!best || best.likeness < LEAST_LIKENESS) return undefined;
  return best.changes[Math.floor(Math.sqrt(lot) * best.changes.length)];
}

/** Within the row, or from a row of another shape. */
function fromLikePlace(outline: Outline, { from, to }: Row, lot: number): Planted | undefined {
  const at = from + Math.floor(Math.sqrt(lot) * (to - from));
  const meant = outline.token(at);
  let best = { inStep: LEAST_IN_STEP - 1, stale: '' };
  for (let place = at - 2; place >= Math.max(at - FARTHEST, 0); place--) {
    const { kind, text } = outline.token(place);
    if (outline.shapes[place] !== Shape.value || kind !== meant.kind) continue;
    const inStep = outline.runInStep(at, place, -1, 6) + outline.runInStep(at, place, 1, 6);
    if (inStep > best.inStep) best = { inStep, stale: text };
  }
  return best.stale && best.stale !== meant.text ? { meant, stale: best.stale } : undefined;
}

function compared(
  outline: Outline,
  row: Row,
  original: Row,
): { likeness: number; changes: Planted[] } {
  const { rows, shapes } = outline;
  const changes: Planted[] = [];
  let values = 0;
  for (let at = row.from; at < row.to; at++) {
    const [meant, { kind, text }] = [
      outline.token(at),
      outline.token(at - row.from + original.from),
    ];
    values += Number(shapes[at] === Shape.value);
    const isChange = shapes[at] === Shape.value && kind === meant.kind && text !== meant.text;
    if (isChange) changes.push({ meant, stale: text });
  }
  const signs = [-1, 1].map(
    (step) => rows[row.index + step]?.shape === rows[original.index + step]?.shape,
  );
  const bonus = 0.4 * [...signs, row.index - original.index < 4].filter(Boolean).length;
  return { likeness: changes.length > 0 ? 1 - changes.length / values + bonus : 0, changes };
}
