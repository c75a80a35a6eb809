/** What went wrong under load, judged by what the stand-in holds and by every call that it got. */
import type { Call } from '../../test/stand-in/call.js';
import { FAULTY_PATHS, type Subject } from './workload.js';

const PASSING = ['success', 'neutral', 'skipped'];

/** For each kind of fault, the pull requests that have it. */
export function audit(subjects: Subject[], calls: Call[]): Record<string, Subject[]> {
  // Even for a moment, a passing check lets a merge through.
  const everPassed = new Set(
    calls
      .filter(
        ({ operation, body }) => /^checks/.test(operation) && PASSING.includes(body?.conclusion),
      )
      .map(({ params }) => Number(params.check_run_id)),
  );
  const passedWrongly = ({ pull, commits }: Subject): boolean =>
    pull.checkRuns.some(
      (run) =>
        (everPassed.has(run.id) || PASSING.includes(run.conclusion ?? '')) &&
        commits.some(({ sha, faulty }) => faulty && sha === run.head_sha),
    );
  return {
    'reviews lost': subjects.filter(isLost),
    'reviews doubled': subjects.filter(isDoubled),
    'checks that passed wrongly': subjects.filter(passedWrongly),
    'checks left unfinished': subjects.filter(({ pull }) =>
      pull.checkRuns.some(({ conclusion }) => !conclusion),
    ),
  };
}

/** The head lacks its verdict, or the comments that stand open are not those of its faults. */
function isLost({ pull, commits }: Subject): boolean {
  const { faulty } = commits.at(-1)!;
  const [conclusion, title] = faulty ? ['failure', '2 warnings'] : ['success', 'No findings'];
  const open = pull.comments.filter(({ body }) => body.includes('whilezero:v1 open'));
  return (
    pull.check?.conclusion !== conclusion ||
    pull.check.output?.title !== title ||
    FAULTY_PATHS.some((path) => open.some((comment) => comment.path === path) !== faulty)
  );
}

function isDoubled({ pull }: Subject): boolean {
  const verdicts = pull.checkRuns.filter(({ conclusion }) => conclusion !== 'cancelled');
  return (
    pull.reviews.length > 1 ||
    hasRepeats(pull.comments.map(({ path }) => path)) ||
    hasRepeats(verdicts.map((run) => run.head_sha))
  );
}

function hasRepeats(items: string[]): boolean {
  return new Set(items).size < items.length;
}
