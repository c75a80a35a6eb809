import { existsSync } from 'node:fs';
import pc from 'picocolors';
import { counted, oneLine } from '../c/display.js';
import type { Diagnosis } from '../service/doctor/diagnosis.js';
import { examine } from '../service/doctor/examine.js';

const COLOURS = { ok: pc.green, warning: pc.yellow, problem: pc.red };
const LEVEL_WIDTH = 9;
const SUBJECT_WIDTH = 15;

/** Gives the exit code: 1 if there is a problem. */
export async function doctor(): Promise<number> {
  if (existsSync('.env')) process.loadEnvFile();
  const counts = { ok: 0, warning: 0, problem: 0 };
  for await (const { subject, diagnoses } of examine(process.env)) {
    for (const diagnosis of diagnoses) {
      counts[diagnosis.level]++;
      console.log(describe(subject, diagnosis));
    }
  }
  console.log(`\n${counted(counts.problem, 'problem')}, ${counted(counts.warning, 'warning')}.`);
  return Number(counts.problem > 0);
}

function describe(subject: string, diagnosis: Diagnosis): string {
  const { level, found } = diagnosis;
  const label = level.padEnd(LEVEL_WIDTH);
  const shown = process.stdout.isTTY ? COLOURS[level](label) : label;
  const line = shown + subject.padEnd(SUBJECT_WIDTH) + oneLine(found);
  if (diagnosis.level === 'ok') return line;
  return `${line}\n${' '.repeat(LEVEL_WIDTH + SUBJECT_WIDTH)}→ ${oneLine(diagnosis.remedy)}`;
}
