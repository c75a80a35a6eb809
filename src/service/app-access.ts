import { LRUCache } from 'lru-cache';
import type { Probot } from 'probot';
import { type ClientOptions, createClient, type Octokit } from '../github/client.js';
import { statusOf, unlessRefused } from '../github/errors.js';

/** The App was uninstalled or suspended: nothing more can be read or written there. */
export class UninstalledError extends Error {}

/** GitHub's tokens last an hour. One that is turned down sooner is replaced then. */
const TOKEN_LIFE_MS = 55 * 60_000;

/** Clients that act as the App, or as one of its installations. */
export class AppAccess {
  readonly asApp: Octokit;
  private readonly tokens = new LRUCache<number, Promise<string>>({
    max: 15_000,
    ttl: TOKEN_LIFE_MS,
  });

  constructor(
    probot: Probot,
    private readonly options: Omit<ClientOptions, 'authorize'>,
  ) {
    this.asApp = createClient({
      ...options,
      async authorize() {
        const signer = await probot.auth();
        const { token } = (await signer.auth({ type: 'app' })) as { token: string };
        return `bearer ${token}`;
      },
    });
  }

  /** `onReply` is called beside the service's own. */
  asInstallation(installation: number, onReply?: () => void): Octokit {
    return createClient({
      ...this.options,
      authorize: (rejected) => this.authorize(installation, rejected),
      onReply: (status) => {
        this.options.onReply?.(status);
        onReply?.();
      },
    });
  }

  /** The account that the App's comments appear under. `slug` saves a call where it is known. */
  async login(slug?: string): Promise<string> {
    slug ??= (await unlessRefused(this.asApp.rest.apps.getAuthenticated()))?.data?.slug;
    return `${slug ?? 'whilezero'}[bot]`;
  }

  forget(installation: number): void {
    this.tokens.delete(installation);
  }

  private async authorize(installation: number, rejected?: string): Promise<string> {
    const token = this.tokens.get(installation) ?? this.mint(installation);
    if ((await token) !== rejected) return token;
    // Of several calls that were turned down together, only the first asks for a new token.
    const latest = this.tokens.get(installation);
    return latest && latest !== token ? latest : this.mint(installation);
  }

  private mint(installation: number): Promise<string> {
    const token = this.asApp.rest.apps
      .createInstallationAccessToken({ installation_id: installation })
      .then(
        ({ data }) => `token ${data.token}`,
        (error: unknown) => {
          this.forget(installation);
          const isGone = [403, 404].includes(statusOf(error) ?? 0);
          throw isGone ? new UninstalledError(`installation ${installation} is gone`) : error;
        },
      );
    this.tokens.set(installation, token);
    return token;
  }
}
