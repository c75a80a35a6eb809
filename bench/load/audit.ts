/** What went wrong under load, judged by what the stand-in holds and by every call that it got. */
import type { Call } from '../../test/stand-in/call.js';
import { FAULTY_PATHS, type Subject } from './workload.js';

const PASSING = ['success', 'neutral', 'skipped'];

/** For each kind of fault, the pull requests that have it. */
export function audit(subjects: Subject[], calls: Call[]): Record<string, Subject[]> {
  // Even for a moment, a passing check lets a merge through.
  const firstPassed = new Map(
    calls
      .filter(
        ({ operation, body }) => /^checks/.test(operation) && PASSING.includes(body?.conclusion),
      )
      .map(({ params, at }) => [Number(params.check_run_id), at] as const)
      .reverse(),
  );
  const passedWrongly = ({ pull, commits, dismissedAt = Infinity }: Subject): boolean =>
    pull.checkRuns.some(
      (run) =>
        (firstPassed.get(run.id) ?? Infinity) < dismissedAt &&
        commits.some(({ sha, faulty }) => faulty && sha === run.head_sha),
    );
  return {
    'reviews lost': subjects.filter(isLost),
    'reviews doubled': subjects.filter(isDoubled),
    'answers lost or doubled': subjects.filter(isAnsweredWrongly),
    'checks that passed wrongly': subjects.filter(passedWrongly),
    'checks left unfinished': subjects.filter(({ pull }) =>
      pull.checkRuns.some(({ conclusion }) => !conclusion),
    ),
  };
}

/** The head lacks its verdict, or the comments that stand open are not those of its faults. */
function isLost(subject: Subject): boolean {
  const { pull, commits } = subject;
  const { faulty } = commits.at(-1)!;
  const [conclusion, title] = verdictDue(subject);
  const open = pull.comments.filter(({ body }) => body.includes('whilezero:v1 open'));
  return (
    pull.check?.conclusion !== conclusion ||
    pull.check.output?.title !== title ||
    FAULTY_PATHS.some((path) => open.some((comment) => comment.path === path) !== faulty)
  );
}

function verdictDue({ commits, response }: Subject): [conclusion: string, title: string] {
  if (!commits.at(-1)!.faulty) return ['success', 'No findings'];
  if (response?.by !== 'maintainer') return ['failure', '2 warnings'];
  if (response.through === 'reply') return ['success', 'No findings; 2 dismissed'];
  return ['success', 'Dismissed by maintainer: 2 warnings'];
}

function isAnsweredWrongly({ pull, response }: Subject): boolean {
  const answers = pull.comments.filter(({ body }) => body.startsWith('**Dismissed**'));
  const due = response?.by === 'maintainer' && response.through === 'reply' ? FAULTY_PATHS : [];
  return String(answers.map(({ path }) => path).sort()) !== String(due);
}

function isDoubled({ pull }: Subject): boolean {
  const verdicts = pull.checkRuns.filter(({ conclusion }) => conclusion !== 'cancelled');
  return (
    pull.reviews.length > 1 ||
    hasRepeats(pull.comments.filter((one) => !one.in_reply_to_id).map(({ path }) => path)) ||
    hasRepeats(verdicts.map((run) => run.head_sha))
  );
}

function hasRepeats(items: string[]): boolean {
  return new Set(items).size < items.length;
}
