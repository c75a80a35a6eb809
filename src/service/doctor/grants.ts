/** What the App may do and hears of, against what `app.yml` asks for. */
import { counted } from '../../c/display.js';
import { DISMISS } from '../../github/dismissals.js';
import { isAllowed } from '../accounts.js';
import { readManifest } from '../manifest.js';
import type { Grants, RegisteredApp } from './credentials.js';
import { type Diagnosis, faultsOr, problem, warning } from './diagnosis.js';

const LEVELS = ['read', 'write', 'admin'];
const BLOCKS_QUEUE = 'As a required check, it would block a merge queue.';
/** Reviews go on without these. */
const COST_OF_LACKING: Record<string, string> = {
  merge_queues: BLOCKS_QUEUE,
  merge_group: BLOCKS_QUEUE,
  pull_request_review_comment: `\`${DISMISS}\` then works only at the next push or re-run.`,
};
/** Writing checks subscribes an App to these, though they may not be listed. */
const IMPLIED_EVENTS = ['check_run', 'check_suite'];
const MOST_NAMED = 5;

export interface Installation extends Grants {
  id: number;
  account: { login?: string; slug?: string } | null;
  suspended_at: string | null;
}

type Permissions = NonNullable<Grants['permissions']>;

export function checkPermissions({ permissions = {}, settingsUrl }: RegisteredApp): Diagnosis[] {
  const wanted = readManifest().default_permissions;
  const page = `${settingsUrl}/permissions`;
  const surplus = beyond(permissions, wanted).map((name) => `${name}: ${permissions[name]}`);
  return faultsOr('The App has all that it needs, and no more.', [
    ...beyond(wanted, permissions).map((name) =>
      lack(
        name,
        `The App lacks the permission ${name}: ${wanted[name]}.`,
        `Grant it at ${page}. Each installation must then accept it.`,
      ),
    ),
    surplus.length > 0 &&
      warning(`The App has more than it needs: ${surplus.join(', ')}.`, `Lower that at ${page}.`),
  ]);
}

export function checkEvents({ events = [], settingsUrl }: RegisteredApp): Diagnosis[] {
  const missing = readManifest().default_events.filter((name) => !hears(events, name));
  const remedy = `Subscribe to it at ${settingsUrl}/permissions.`;
  return faultsOr(
    'The App subscribes to all that it needs.',
    missing.map((name) => lack(name, `The App does not subscribe to ${name}.`, remedy)),
  );
}

function hears(events: readonly string[], name: string): boolean {
  return events.includes(name) || IMPLIED_EVENTS.includes(name);
}

export function isServed(installation: Installation, allowed?: readonly string[]): boolean {
  return !installation.suspended_at && isAllowed(installation.account?.login, allowed);
}

export function checkInstallations(
  all: readonly Installation[],
  app: RegisteredApp,
  allowed?: readonly string[],
): Diagnosis[] {
  if (all.length === 0) {
    return [problem('The App is not installed anywhere.', `Install it at ${app.installUrl}.`)];
  }
  const served = all.filter((one) => isServed(one, allowed));
  const idle = served.length > 0 ? warning : problem;
  const suspended = all.filter((one) => one.suspended_at);
  const strangers = all.filter((one) => !isAllowed(one.account?.login, allowed));
  const behind = served.filter(
    ({ permissions }) => permissions && beyond(app.permissions ?? {}, permissions).length > 0,
  );
  const unhearing = served.filter(
    ({ events }) => events && app.events?.some((name) => !hears(events, name)),
  );
  return faultsOr(`The App has ${counted(all.length, 'installation')}: ${namesOf(all)}.`, [
    suspended.length > 0 &&
      idle(
        `The App is suspended on ${namesOf(suspended)}.`,
        "Whoever suspended it can undo that in the installation's settings.",
      ),
    strangers.length > 0 &&
      idle(
        `ALLOWED_ACCOUNTS leaves out ${namesOf(strangers)}, where nothing is reviewed.`,
        'Add the accounts that you mean to serve.',
      ),
    behind.length > 0 &&
      problem(
        `The App's newer permissions have not been accepted by ${namesOf(behind)}.`,
        "An owner of the account accepts them in the installation's settings.",
      ),
    unhearing.length > 0 &&
      warning(
        `The App's newer events do not reach it from ${namesOf(unhearing)}.`,
        "An owner of the account accepts the change in the installation's settings.",
      ),
  ]);
}

/** The names of the permissions in `these` that `those` lack, or have at a lower level. */
function beyond(these: Permissions, those: Permissions): string[] {
  const rank = (level = ''): number => LEVELS.indexOf(level);
  return Object.keys(these).filter((name) => rank(these[name]) > rank(those[name]));
}

function lack(name: string, found: string, remedy: string): Diagnosis {
  const cost = COST_OF_LACKING[name];
  return cost ? warning(`${found} ${cost}`, remedy) : problem(found, remedy);
}

function namesOf(installations: readonly Installation[]): string {
  const names = installations.map(({ account, id }) => account?.login ?? account?.slug ?? id);
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.slice(0, MOST_NAMED).join(', ') + more;
}
