/** GitHub's manifest flow: the browser takes `app.yml` to GitHub, and comes back with a code. */
import { randomBytes } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { createClient, type Octokit } from '../../github/client.js';
import { messageOf, statusOf } from '../../github/errors.js';
import { isSecret, readAddress } from '../listen.js';
import { isEnterpriseServer, isPrivateAddress, manifestFor, webOriginOf } from '../manifest.js';
import { readApiUrl, readTiming } from '../settings.js';
import type { Env } from '../variables.js';
import { type Credentials, saveCredentials } from './env-file.js';
import {
  failurePage,
  type Offer,
  offerPage,
  type Page,
  secretPage,
  staleCodePage,
  strangerPage,
} from './pages.js';

export const RETURN_PATH = '/probot/setup';

export interface Registered {
  credentials: Credentials;
  /** The page on GitHub where the App is installed. */
  installUrl: string;
}

export class ManifestFlow {
  readonly secret = randomBytes(16).toString('hex');
  /** Passes through GitHub, and shows that a code belongs to someone who had the secret. */
  private readonly state = randomBytes(16).toString('hex');
  private readonly octokit: Octokit;
  /** Outlasts a failure to save, since GitHub does not hand the key over twice. */
  private exchange?: Promise<Registered>;

  constructor(
    private readonly env: Env,
    private readonly envFile: string,
  ) {
    this.octokit = createClient({ baseUrl: readApiUrl(env), timing: readTiming(env) });
  }

  begin(query: URLSearchParams, headers: IncomingHttpHeaders): Page {
    const given = query.get('secret')?.trim();
    return isSecret(given, this.secret) ? offerPage(this.offer(headers)) : secretPage(!!given);
  }

  /** Gives the App once its credentials are saved, or else a page that says what to do. */
  async finish(query: URLSearchParams, headers: IncomingHttpHeaders): Promise<Registered | Page> {
    if (!isSecret(query.get('state'), this.state)) return strangerPage();
    let registered: Registered;
    try {
      registered = await (this.exchange ??= this.redeem(query.get('code') ?? ''));
    } catch (error) {
      this.exchange = undefined;
      if ([404, 422].includes(statusOf(error) ?? 0)) return staleCodePage(this.offer(headers));
      const advice = 'Reload this page within the hour to ask again.';
      return failurePage('GitHub did not hand over the credentials', messageOf(error), advice);
    }
    try {
      saveCredentials(this.envFile, registered.credentials);
      return registered;
    } catch (error) {
      const advice = 'Leave the server running, fix this, and reload the page.';
      return failurePage('The credentials could not be saved', messageOf(error), advice);
    }
  }

  private async redeem(code: string): Promise<Registered> {
    const { data } = await this.octokit.rest.apps.createFromManifest({ code });
    const credentials = {
      APP_ID: String(data.id),
      PRIVATE_KEY: data.pem,
      WEBHOOK_SECRET: data.webhook_secret ?? '',
    };
    return { credentials, installUrl: `${data.html_url}/installations/new` };
  }

  private offer(headers: IncomingHttpHeaders): Offer {
    const { env } = this;
    const origin = originOf(headers);
    const organisation = env.GH_ORG || undefined;
    const owner = organisation ? `/organizations/${encodeURIComponent(organisation)}` : '';
    const apiUrl = readApiUrl(env);
    const webhook = env.WEBHOOK_PROXY_URL || origin + readAddress(env).webhookPath;
    return {
      isUnreachable: isPrivateAddress(webhook) && !isEnterpriseServer(apiUrl),
      action: `${webOriginOf(apiUrl)}${owner}/settings/apps/new?state=${this.state}`,
      organisation,
      manifest: {
        hook_attributes: { url: webhook },
        redirect_url: origin + RETURN_PATH,
        ...manifestFor(apiUrl),
      },
    };
  }
}

/** The address at which the browser sees us, through a proxy too. */
function originOf(headers: IncomingHttpHeaders): string {
  const first = (name: string): string | undefined =>
    headers[name]?.toString().split(',')[0]?.trim();
  const protocol = first('x-forwarded-proto') === 'https' ? 'https' : 'http';
  return `${protocol}://${first('x-forwarded-host') ?? first('host')}`;
}
