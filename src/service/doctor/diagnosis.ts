/** What `whilezero doctor` finds. */
import { messageOf } from '../../github/errors.js';

/** After a `problem`, reviews are missing or worse. A `warning` may be just what the operator wants. */
export type Diagnosis =
  { level: 'ok'; found: string } | { level: 'warning' | 'problem'; found: string; remedy: string };

export interface Section {
  subject: string;
  diagnoses: Diagnosis[];
}

export function ok(found: string): Diagnosis {
  return { level: 'ok', found };
}

export function warning(found: string, remedy: string): Diagnosis {
  return { level: 'warning', found, remedy };
}

export function problem(found: string, remedy: string): Diagnosis {
  return { level: 'problem', found, remedy };
}

/** The faults that apply, or else word that all is well. */
export function faultsOr(allWell: string, faults: (Diagnosis | false | undefined)[]): Diagnosis[] {
  const found = faults.filter((fault) => !!fault);
  return found.length > 0 ? found : [ok(allWell)];
}

/** A check that breaks down is a problem, and does not stop the others. */
export async function section(
  subject: string,
  check: () => Diagnosis[] | Promise<Diagnosis[]>,
): Promise<Section> {
  try {
    return { subject, diagnoses: await check() };
  } catch (error) {
    const found = `This could not be checked: ${messageOf(error)}`;
    return { subject, diagnoses: [problem(found, 'Fix what that names, or try again later.')] };
  }
}
