/** A flaw in a definition and the calls that it breaks are one defect, and get one comment. */
import type { Define } from '../../../c/define.js';
import type { Macro } from '../../../macros/macro.js';
import type { Defect, Fault, Report } from '../../rule.js';
import {
  type BrokenUse,
  brokenUses,
  type CallCheck,
  proofOf,
  searchSummary,
} from './broken-uses.js';
import { hasPrecedent } from './precedent.js';

export type { CallCheck };

export type Flaw =
  'parameters' | 'body' | 'statement' | 'reuse' | 'capture' | 'arity' | 'jump' | 'size';

export function defectOf(define: Define, flaw: Flaw, side: 'definition' | 'call'): Defect {
  // An argument that is evaluated twice is mended at the call; all else in the macro.
  const home = (flaw === 'reuse') === (side === 'call');
  return { key: `${define.file.path}:${define.start}:${flaw}`, home };
}

/**
 * The report of a flaw in a definition. If it breaks a use, it becomes an error about that use.
 * If it breaks none and the file `#undef`s the macro, there is nothing to say.
 */
export function* flawReport(
  macro: Macro,
  flaw: Flaw,
  check: CallCheck,
  { isRemote, ...report }: Fault,
): Generator<Report> {
  const { define } = macro;
  const defect = defectOf(define, flaw, 'definition');
  const common = { identity: macro.name, ...report, span: define, defect };
  const broken = usesBrokenBy(macro, flaw, check);
  const [first] = broken;
  if (first) {
    const level = first.report.level ?? 'error';
    yield { ...common, ...proofOf(macro, broken), level, welcome: true };
  } else if (!macro.isLocal) {
    yield {
      ...common,
      exhibits: [...(report.exhibits ?? []), searchSummary(macro)],
      isHazard: true,
      isRemote: isRemote === true || hasPrecedent(macro),
    };
  }
}

export function breaksCall(macro: Macro, flaw: Flaw, check: CallCheck): boolean {
  return usesBrokenBy(macro, flaw, check).length > 0;
}

/** Those that are sure to be broken come first. */
export function usesBrokenBy(macro: Macro, flaw: Flaw, check: CallCheck): BrokenUse[] {
  const { key } = defectOf(macro.define, flaw, 'definition');
  const broken = brokenUses(macro, ({ call }) =>
    check(call).find(({ defect }) => defect?.key === key),
  );
  const doubt = ({ report: { level = 'error' } }: BrokenUse): number => Number(level !== 'error');
  return broken.sort((a, b) => doubt(a) - doubt(b));
}
