/** Where GitHub sends events, and what became of the latest. The address itself is not called. */
import type { Octokit } from '../../github/client.js';
import { unlessMissing } from '../../github/errors.js';
import { pathOf } from '../listen.js';
import { isPrivateAddress } from '../manifest.js';
import type { Settings } from '../settings.js';
import type { RegisteredApp } from './credentials.js';
import { type Diagnosis, faultsOr, ok, problem, warning } from './diagnosis.js';

const DELIVERIES = 30;

const REMEDIES: Record<number, string> = {
  400: "The signature was wrong: make WEBHOOK_SECRET and the webhook's secret on GitHub the same.",
  404: "Make the webhook's path and WEBHOOK_PATH agree, and check that the proxy passes it on.",
  413: 'Let the proxy pass bodies of up to 25 MB.',
  415: "Set the webhook's content type to application/json.",
  503: 'The App could not queue the job, or the proxy found no App. Check Redis and /ready.',
};

export async function checkWebhook(
  asApp: Octokit,
  { settingsUrl }: RegisteredApp,
  { apiUrl, webhookPath }: Settings,
): Promise<Diagnosis[]> {
  const config = (await unlessMissing(asApp.rest.apps.getWebhookConfigForApp()))?.data;
  const setAddress = `Set its address to https://YOUR-HOST${webhookPath} at ${settingsUrl}.`;
  if (!config?.url || !URL.canParse(config.url)) {
    return [problem('The App has no active webhook.', setAddress)];
  }
  const { origin, pathname, protocol } = new URL(config.url);
  // Without a password or a query, which may be secret.
  const address = origin + pathname;
  const isInternal = isPrivateAddress(address);
  return faultsOr(`Events go to ${address}.`, [
    isInternal &&
      !isPrivateAddress(apiUrl) &&
      problem(`GitHub is unlikely to reach ${address}, a private address.`, setAddress),
    !['', pathOf(webhookPath)].includes(pathOf(pathname)) &&
      warning(
        `Events go to ${address}, but the App takes them at ${webhookPath}.`,
        'Unless a proxy or a relay changes the path, correct the address or WEBHOOK_PATH.',
      ),
    !isInternal &&
      (protocol === 'http:' || String(config.insecure_ssl) === '1') &&
      warning(
        `Events go to ${address} without verified HTTPS.`,
        `Use an https address, with SSL verification on, at ${settingsUrl}.`,
      ),
    config.content_type === 'form' &&
      problem(
        'Events are sent as a form, and the App reads only JSON.',
        'Set content_type to json, with PATCH /app/hook/config.',
      ),
    !config.secret &&
      problem(
        'The webhook has no secret, so the App turns every event down.',
        `Enter the value of WEBHOOK_SECRET at ${settingsUrl}.`,
      ),
  ]);
}

export async function checkDeliveries(
  asApp: Octokit,
  { settingsUrl }: RegisteredApp,
): Promise<Diagnosis[]> {
  const listing = asApp.rest.apps.listWebhookDeliveries({ per_page: DELIVERIES });
  const deliveries = ((await unlessMissing(listing))?.data ?? []).toSorted(
    (a, b) => Date.parse(b.delivered_at) - Date.parse(a.delivered_at),
  );
  const [latest] = deliveries;
  if (!latest) {
    const remedy = `Open a pull request and run this again. If none shows, make the webhook active at ${settingsUrl}.`;
    return [warning('GitHub has sent no event lately, so WEBHOOK_SECRET is untried.', remedy)];
  }
  const failed = deliveries.filter(({ status_code: code }) => code < 200 || code >= 300);
  const [failure] = failed;
  if (!failure) {
    return [ok(`The latest ${deliveries.length} arrived, the last at ${latest.delivered_at}.`)];
  }
  const { event, delivered_at: time, status, status_code: code } = failure;
  const tally = `${failed.length} of the latest ${deliveries.length} failed.`;
  const found = `${tally} The last that did was ${event} at ${time}: ${status}${code ? ` (${code})` : ''}.`;
  const remedy = `${remedyFor(code)} Then redeliver it at ${settingsUrl}/advanced.`;
  if (failure === latest) return [problem(found, remedy)];
  const recovery = 'Later ones arrived, and the App looks for missed pull requests by itself.';
  return [warning(found, `${recovery} If it happens again: ${remedyFor(code)}`)];
}

function remedyFor(code: number): string {
  if (code >= 300 && code < 400) return 'GitHub follows no redirect: give it the final address.';
  if (code === 401 || code === 403) return 'A proxy or a firewall turned it down: let GitHub in.';
  return (
    REMEDIES[code] ??
    'Check that the App is running, and that its address can be reached from GitHub, with a valid certificate.'
  );
}
