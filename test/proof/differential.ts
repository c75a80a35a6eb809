/**
 * gcc judges every rewrite that is offered for a generated program. All must compile. A safe one
 * must add no warning and change no output, and an unsafe one must leave the sound uses alone.
 */
import { type Config, defaultConfig } from '../../src/config/index.js';
import { inProcessAnalyser, reviewFiles } from '../../src/review/index.js';
import type { Finding } from '../../src/review/types.js';
import { rules } from '../../src/rules/index.js';
import { SearchableSnapshot } from '../support/memory-snapshot.js';
import { behaviourOf, nameOfUse, sceneAt, sourcesOf } from './program.js';
import type { Behaviour, Sources } from './program.js';
import { generateScenes, type Scene } from './scenes.js';

export interface Outcome {
  uses: number;
  /** Those of the macro rules, with a rewrite or without. */
  findings: Finding[];
  faults: string[];
}

const analyser = inProcessAnalyser();
const otherRules = rules.filter(({ family }) => !family.startsWith('macro'));
const config: Config = {
  ...defaultConfig,
  rules: Object.fromEntries(otherRules.map(({ id }) => [id, { level: 'off', options: {} }])),
};

export async function runDifferential(seed: number, sceneCount: number): Promise<Outcome> {
  const { scenes, before } = withValidUses(generateScenes(seed, sceneCount));
  const sources = sourcesOf(scenes);
  const meant = behaviourOf(sourcesOf(scenes, true));
  const findings = await review(sources);
  const sceneOf = ({ path, line }: Finding) => sceneAt(sources[path]!, line);

  const faultsOf = (batch: Finding[]): string[] => {
    const after = behaviourOf(rewritten(sources, batch));
    const isCutShort = after.output.size < before.output.size;
    if (isCutShort && batch.length > 1) {
      const half = batch.length >> 1;
      return [...faultsOf(batch.slice(0, half)), ...faultsOf(batch.slice(half))];
    }
    return batch.flatMap((finding) => {
      const number = sceneOf(finding);
      const scene = scenes[number] ?? { defines: [], isInHeader: true, uses: [] };
      const fault = isCutShort
        ? ([...after.errors.values()][0]?.[0] ?? 'the program crashes')
        : changeIn(scene, number, !!finding.fix?.safe, { before, meant, after });
      return fault ? describe(finding, scene, fault) : [];
    });
  };
  const offered = findings.filter((finding) => editsOf(finding).length > 0);
  const batches = [...batchesOf(offered, sceneOf), safeOnesTogether(offered)];
  return { uses: before.output.size, findings, faults: batches.flatMap(faultsOf) };
}

/** Drops the uses that gcc refuses, until it takes the rest. */
function withValidUses(scenes: Scene[]): { scenes: Scene[]; before: Behaviour } {
  const before = behaviourOf(sourcesOf(scenes));
  if (before.errors.size === 0) return { scenes, before };
  const kept = scenes.map((scene, number) => ({
    ...scene,
    uses: scene.uses.filter((_, index) => !before.errors.has(nameOfUse(number, index))),
  }));
  const count = (all: Scene[]) => all.flatMap(({ uses }) => uses).length;
  if (count(kept) === count(scenes)) throw new Error([...before.errors.values()].join('\n'));
  return withValidUses(kept.filter(({ uses }) => uses.length > 0));
}

async function review(sources: Sources) {
  const snapshot = new SearchableSnapshot(sources);
  const result = await reviewFiles(snapshot, ['macros.h', 'uses.c'], config, { analyser });
  return result.findings;
}

/** Scenes share nothing, so one build can try a rewrite of each. */
function batchesOf(findings: Finding[], sceneOf: (finding: Finding) => number) {
  const batches: Finding[][] = [];
  const counts = new Map<number, number>();
  for (const finding of findings) {
    const rank = counts.get(sceneOf(finding)) ?? 0;
    counts.set(sceneOf(finding), rank + 1);
    (batches[rank] ??= []).push(finding);
  }
  return batches;
}

/** As one round of `--fix` would apply them. */
function safeOnesTogether(findings: Finding[]) {
  const taken: Finding[] = [];
  for (const finding of findings.filter(({ fix }) => fix?.safe)) {
    const { line, endLine } = finding.fix!;
    const meets = ({ path, fix }: Finding) =>
      path === finding.path && fix!.line <= endLine && line <= fix!.endLine;
    if (!taken.some(meets)) taken.push(finding);
  }
  return taken;
}

function editsOf({ path, fix }: Finding) {
  return fix ? [{ path, ...fix }] : [];
}

function rewritten(sources: Sources, findings: Finding[]): Sources {
  const result = { ...sources };
  const edits = findings.flatMap(editsOf).sort((a, b) => b.line - a.line);
  for (const { path, line, endLine, text } of edits) {
    result[path] = result[path]!.split('\n')
      .toSpliced(line - 1, endLine - line + 1, text)
      .join('\n');
  }
  return result;
}

function changeIn(
  { uses }: Scene,
  number: number,
  isSafe: boolean,
  { before, meant, after }: Record<'before' | 'meant' | 'after', Behaviour>,
) {
  for (const [index, use] of uses.entries()) {
    const name = nameOfUse(number, index);
    const allowed = (isSafe ? [before] : [before, meant]).map(({ output }) => output.get(name));
    if ((isSafe || use.isSound) && !allowed.includes(after.output.get(name))) {
      return `use ${index} prints something else`;
    }
    const warning = after.warnings
      .get(name)
      ?.find((each) => !before.warnings.get(name)?.some((old) => optionOf(old) === optionOf(each)));
    if (isSafe && warning) return `use ${index} has a new warning: ${warning}`;
  }
  return undefined;
}

function optionOf(warning: string) {
  return /\[-W.*\]$/.exec(warning)?.[0] ?? warning;
}

function describe(finding: Finding, { defines, uses }: Scene, fault: string) {
  return [
    `${finding.rule}, ${finding.fix?.safe ? 'safe' : 'unsafe'}: ${fault}`,
    ...defines,
    ...uses.map(({ code }, index) => `  ${index}: ${code.replaceAll('\n', ' ')}`),
    ...editsOf(finding).map(({ text }) => `+ ${text}`),
  ].join('\n');
}
