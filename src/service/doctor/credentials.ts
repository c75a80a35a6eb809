/** Whether GitHub knows the App by its id and key, and agrees about the time. */
import type { Octokit } from '../../github/client.js';
import { messageOf, statusOf } from '../../github/errors.js';
import { webOriginOf } from '../manifest.js';
import type { Settings } from '../settings.js';
import { type Diagnosis, ok, problem } from './diagnosis.js';

/** Octokit dates a signature this far back, so a clock that is further ahead is turned down. */
const TOLERATED_SECONDS = 30;

export interface Grants {
  permissions?: Record<string, string | undefined>;
  events?: string[];
}

export interface RegisteredApp extends Grants {
  /** Where its owner changes it. */
  settingsUrl: string;
  installUrl: string;
}

interface SignIn {
  app?: RegisteredApp;
  diagnosis: Diagnosis;
  /** Of ours against GitHub's. Absent if no reply came. */
  clockAheadMs?: number;
}

interface Reply {
  headers: { date?: string };
}

export async function signIn(asApp: Octokit, settings: Settings): Promise<SignIn> {
  try {
    const reply = await asApp.rest.apps.getAuthenticated();
    const { slug, owner, permissions, events, html_url: page } = reply.data ?? {};
    if (!slug) return { diagnosis: notTheApi(settings, 'its reply describes no App') };
    const web = webOriginOf(settings.apiUrl);
    const isOrganisation = owner && 'type' in owner && owner.type === 'Organization';
    const account = isOrganisation ? `/organizations/${owner.login}` : '';
    const settingsUrl = `${web}${account}/settings/apps/${slug}`;
    const installUrl = `${page ?? `${web}/apps/${slug}`}/installations/new`;
    return {
      app: { permissions, events, settingsUrl, installUrl },
      diagnosis: ok(`GitHub knows App ${settings.appId} as ${slug}, and accepts its key.`),
      clockAheadMs: clockAheadOf(reply),
    };
  } catch (error) {
    const { response } = error as { response?: Reply };
    const diagnosis = response ? explainRefusal(error, settings) : unreachable(error, settings);
    return { diagnosis, clockAheadMs: response && clockAheadOf(response) };
  }
}

export function checkClock(aheadMs: number): Diagnosis {
  const seconds = Math.round(Math.abs(aheadMs) / 1000);
  if (seconds <= TOLERATED_SECONDS) return ok(`It is within ${TOLERATED_SECONDS} s of GitHub's.`);
  return problem(
    `This machine's clock is ${seconds} s ${aheadMs > 0 ? 'ahead of' : 'behind'} GitHub's.`,
    'Turn on time synchronisation (NTP). Until then GitHub may turn calls down, which are sent again.',
  );
}

function clockAheadOf({ headers }: Reply): number | undefined {
  const theirs = Date.parse(headers.date ?? '');
  return Number.isNaN(theirs) ? undefined : Date.now() - theirs;
}

function explainRefusal(error: unknown, settings: Settings): Diagnosis {
  const status = statusOf(error);
  const answer = `${status}, ${messageOf(error).slice(0, 200)}`;
  if (status === 401 || /integration not found/i.test(answer)) {
    return problem(
      `GitHub does not accept the private key for APP_ID ${settings.appId} (${answer}).`,
      "Take APP_ID from the App's settings page. If it is right, generate a new key there for PRIVATE_KEY.",
    );
  }
  if (status === 404) return notTheApi(settings, answer);
  return problem(
    `GitHub did not serve the call (${answer}).`,
    'Check for an outage, a rate limit, or an IP allow list that leaves this machine out.',
  );
}

function notTheApi({ apiUrl }: Settings, answer: string): Diagnosis {
  return problem(
    `${apiUrl} does not seem to be GitHub's API (${answer}).`,
    'Correct GHE_HOST or GITHUB_API_URL. For github.com, set neither.',
  );
}

function unreachable(error: unknown, { apiUrl }: Settings): Diagnosis {
  return problem(
    `GitHub could not be reached at ${apiUrl}: ${messageOf(error)}`,
    'Check the network, HTTPS_PROXY, and GHE_HOST or GITHUB_API_URL. A private certificate needs NODE_EXTRA_CA_CERTS.',
  );
}
