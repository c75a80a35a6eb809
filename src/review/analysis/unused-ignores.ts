/** The reports of `unused-ignore`. */
import { distance } from 'fastest-levenshtein';
import type { CFile } from '../../c/file.js';
import type { Span } from '../../c/span.js';
import { advice } from '../../config/advice.js';
import { allIds, checks, checksOf, isNamedBy, type ListedCheck } from '../../rules/checks.js';
import { unusedIgnore } from '../../rules/unused-ignore.js';
import { listOf, quote } from '../../rules/wording.js';
import type { Task } from '../task.js';
import { covers, type IgnoreComment, ignoreCommentsOf } from './ignore-comments.js';
import type { Inspection, Inspector } from './inspector.js';
import type { Found } from './run-checks.js';
import { scopeOfEdits, scopeOfRegions } from './scope.js';

const DIRECTIVES = ['whilezero-ignore', 'whilezero-ignore-file'];
/** A comment that opens like a directive of ours, such as `whilezero: disable`. */
const ATTEMPT = /^\/[/*][\s*]*(while[-_]?zero(?:[-_][\w-]+|:? *(?:ignore|disable)[\w-]*))/i;
const MAX_TYPO_DISTANCE = 2;

/** What these report depends on the change under review, so their silence proves nothing. */
const RULES_OF_CHANGES = ['argument-reuse', 'duplicate-block'];

interface Complaint {
  comment: Span;
  message: string;
}

/** `inspection` is the file's own, before any finding was silenced. */
export function unusedIgnores(
  file: CFile,
  task: Task,
  inspector: Inspector,
  inspection: Inspection,
): Found[] {
  const setting = task.settings.find(({ id }) => id === unusedIgnore.id);
  if (!setting || !/while[-_]?zero/i.test(file.text)) return [];
  const { touches } = scopeOfEdits(file, task.edits);
  const all = ignoreCommentsOf(file);

  const complaints = file.comments.filter(touches).flatMap((one) => mistypedDirective(file, one));
  for (const ignore of all.filter(({ comment }) => touches(comment))) {
    const isUsedIn = ({ found, gaps }: Inspection): boolean =>
      gaps.length > 0 || found.some((one) => covers(ignore, one));
    // A change may add the comment and leave the code under it untouched.
    const isUsed = (): boolean =>
      isUsedIn(inspection) ||
      (!!task.edits && isUsedIn(inspector.inspect(file, scopeOfRegions([ignore.span]))));
    const message = mistypedRule(ignore) ?? (canJudge(ignore, task) && !isUsed() && unused(ignore));
    if (message) complaints.push({ comment: ignore.comment, message });
  }

  const silences = all.filter(
    ({ isForFile, ruleIds }) => isForFile || ruleIds.includes(unusedIgnore.id),
  );
  const [check] = checksOf(unusedIgnore) as [ListedCheck];
  return complaints
    .map(({ comment, message }) => ({
      check,
      report: { span: comment, message, identity: file.slice(comment).replace(/\s+/g, ' ') },
      confidence: check.confidence,
      configuredLevel: setting.level,
    }))
    .filter((found) => !silences.some((silence) => covers(silence, found)));
}

function mistypedDirective(file: CFile, comment: Span): Complaint[] {
  const written = ATTEMPT.exec(file.slice(comment))?.[1];
  if (!written || DIRECTIVES.includes(written.toLowerCase())) return [];
  const meant = DIRECTIVES[Number(/[-_]fi\w*$/i.test(written))];
  const message = `${quote(written)} silences nothing. Did you mean \`${meant}\`?`;
  return [{ comment, message }];
}

function mistypedRule({ ruleIds, nextWord }: IgnoreComment): string | undefined {
  const isTypo = (word: string): boolean =>
    allIds.some((id) => id !== word && distance(word, id) <= MAX_TYPO_DISTANCE);
  // After a valid id, a word with a hyphen may begin the reason.
  const unknown = ruleIds.find(
    (word, index) => !allIds.includes(word) && (index === 0 || isTypo(word)),
  );
  if (unknown) {
    return `${quote(unknown)} is not a rule, so it silences nothing. ${advice(unknown, allIds)}`;
  }
  if (!nextWord || !isTypo(nextWord)) return undefined;
  const outcome = ruleIds.length > 0 ? 'it silences nothing' : 'this silences every rule';
  return `${quote(nextWord)} is not a rule, so ${outcome}. ${advice(nextWord, allIds)}`;
}

/** Only rules that ran can show that a comment is not needed. */
function canJudge({ ruleIds, isForFile }: IgnoreComment, { settings }: Task): boolean {
  const ran = ({ id }: ListedCheck): boolean => settings.some((setting) => setting.id === id);
  if (ruleIds.length === 0) {
    return !isForFile && checks.every((check) => check.rule.offByDefault === true || ran(check));
  }
  const named = checks.filter((check) => isNamedBy(ruleIds, check));
  return (
    ruleIds.every((id) => allIds.includes(id)) &&
    named.every((check) => ran(check) && !isNamedBy(RULES_OF_CHANGES, check))
  );
}

function unused({ ruleIds, isForFile }: IgnoreComment): string {
  const place = isForFile ? 'in this file' : 'here';
  const finding = ruleIds.length > 0 ? `of ${listOf(ruleIds.map((id) => quote(id)))} ` : '';
  return `This comment silences nothing: there is no finding ${finding}${place}.`;
}
