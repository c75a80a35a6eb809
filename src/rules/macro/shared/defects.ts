/** A flaw in a definition and the calls that it breaks are one defect, and get one comment. */
import type { Define } from '../../../c/define.js';
import type { MacroCall } from '../../../macros/calls.js';
import type { Macro } from '../../../macros/macro.js';
import type { Defect, Exhibit, Report } from '../../rule.js';

export type Flaw = 'parameters' | 'body' | 'statement' | 'reuse' | 'capture';

/** A call rule's judgement of one call. */
export type CallCheck = (call: MacroCall) => Report[];

export function defectOf(define: Define, flaw: Flaw, side: 'definition' | 'call'): Defect {
  // An argument that is evaluated twice is mended at the call; all else in the macro.
  const home = (flaw === 'reuse') === (side === 'call');
  return { key: `${define.file.path}:${define.start}:${flaw}`, home };
}

/**
 * The report of a flaw in a definition. If a call in view is broken by it, it becomes an error that
 * cites the call. If none is and the file `#undef`s the macro, there is nothing to say.
 */
export function* flawReport(
  macro: Macro,
  flaw: Flaw,
  check: CallCheck,
  report: Omit<Report, 'span'>,
): Generator<Report> {
  const { define } = macro;
  const defect = defectOf(define, flaw, 'definition');
  const broken = firstBrokenCall(macro, check, defect);
  if (!broken && macro.isLocal) return;
  yield { identity: macro.name, ...report, span: define, defect, ...broken };
}

export function breaksCall(macro: Macro, flaw: Flaw, check: CallCheck): boolean {
  return firstBrokenCall(macro, check, defectOf(macro.define, flaw, 'definition')) !== undefined;
}

function firstBrokenCall(
  macro: Macro,
  check: CallCheck,
  defect: Defect,
): Pick<Report, 'level' | 'exhibits'> | undefined {
  for (const { call, certain } of macro.uses) {
    const broken = certain && call && check(call).find((each) => each.defect?.key === defect.key);
    if (!broken) continue;
    const { file } = call.view;
    const cited: Exhibit = {
      label: broken.message,
      at: { file, span: broken.span },
    };
    const expansions = broken.exhibits?.filter((exhibit) => !exhibit.at) ?? [];
    return { level: broken.level ?? 'error', exhibits: [cited, ...expansions] };
  }
  return undefined;
}
