import { setTimeout as sleep } from 'node:timers/promises';
import { createAppAuth, type InstallationAccessTokenAuthentication } from '@octokit/auth-app';
import { LRUCache } from 'lru-cache';
import { createClient, type Octokit, type Timing } from '../github/client.js';
import { messageOf, statusOf, unlessRefused } from '../github/errors.js';

/** The App was uninstalled or suspended: nothing more can be read or written there. */
export class UninstalledError extends Error {}

export interface AccessOptions {
  appId: number;
  privateKey: string;
  baseUrl: string;
  timing: Timing;
  onReply?(status: number): void;
}

/** What a token may reach. With neither limit, that is all that the installation may. */
export interface TokenScope {
  installation: number;
  repo?: string;
  permissions?: Record<string, 'read'>;
}

type MintedToken = InstallationAccessTokenAuthentication;

/** GitHub may not know a token for this long after issuing it. */
const YOUNG_TOKEN_MS = 5000;
const YOUNG_TOKEN_WAIT_MS = 1000;
/** In units of `retryDelayMs`: how long a repository is taken to stay outside an installation. */
const OUTSIDE_FOR = 60;
const MAX_INSTALLATIONS = 15_000;

/** Clients that act as the App, or within one of its installations. */
export class AppAccess {
  readonly asApp: Octokit;
  /** Octokit mints and caches tokens. Each installation has its own store, so it can be dropped. */
  private readonly minters = new LRUCache<number, ReturnType<typeof createAppAuth>>({
    max: MAX_INSTALLATIONS,
  });
  private readonly outside: LRUCache<string, true>;

  constructor(private readonly options: AccessOptions) {
    const { appId, privateKey, timing } = options;
    this.asApp = createClient({
      ...options,
      strategy: { authStrategy: createAppAuth, auth: { appId, privateKey } },
    });
    this.outside = new LRUCache({ max: MAX_INSTALLATIONS, ttl: OUTSIDE_FOR * timing.retryDelayMs });
  }

  /** `onReply` is called beside the service's own. */
  within(scope: TokenScope, onReply?: () => void): Octokit {
    const octokit = createClient({
      ...this.options,
      onReply: (status) => {
        this.options.onReply?.(status);
        onReply?.();
      },
    });
    octokit.hook.wrap('request', (request, endpoint) =>
      this.withToken(scope, async (token) => {
        endpoint.headers.authorization = `token ${token}`;
        return request(endpoint);
      }),
    );
    return octokit;
  }

  /** A client that reads one repository's files. Undefined if the installation leaves it out. */
  async readerOf(installation: number, repo: string): Promise<Octokit | undefined> {
    const scope: TokenScope = { installation, repo, permissions: { contents: 'read' } };
    const key = `${installation}/${repo}`;
    if (this.outside.has(key)) return undefined;
    try {
      await this.mint(scope);
      return this.within(scope);
    } catch (error) {
      if (statusOf(error) !== 422) throw error;
      this.outside.set(key, true);
      return undefined;
    }
  }

  /** For git. It reaches the one repository. */
  async token({ installation, repo }: { installation: number; repo: string }): Promise<string> {
    return (await this.mint({ installation, repo })).token;
  }

  /** The account that the App's comments appear under. `slug` saves a call where it is known. */
  async login(slug?: string): Promise<string> {
    slug ??= (await unlessRefused(this.asApp.rest.apps.getAuthenticated()))?.data?.slug;
    return `${slug ?? 'whilezero'}[bot]`;
  }

  forget(installation: number): void {
    this.minters.delete(installation);
  }

  /**
   * Waits for a young token that is turned down, and replaces an old one, once. Octokit's request
   * hook waits in the same way, but only with a token for the whole installation.
   */
  private async withToken<T>(scope: TokenScope, send: (token: string) => Promise<T>): Promise<T> {
    let current = await this.mint(scope);
    let replaced = false;
    for (;;) {
      const isYoung = Date.now() - Date.parse(current.createdAt) < YOUNG_TOKEN_MS;
      try {
        return await send(current.token);
      } catch (error) {
        if (statusOf(error) !== 401 || (replaced && !isYoung)) throw error;
      }
      if (isYoung) {
        await sleep(YOUNG_TOKEN_WAIT_MS);
      } else {
        current = await this.replace(scope, current);
        replaced = true;
      }
    }
  }

  /** Of several calls that were turned down together, only the first asks for a new token. */
  private async replace(scope: TokenScope, rejected: MintedToken): Promise<MintedToken> {
    const latest = await this.mint(scope);
    return latest.token === rejected.token ? this.mint(scope, true) : latest;
  }

  private async mint(
    { installation, repo, permissions }: TokenScope,
    refresh = false,
  ): Promise<MintedToken> {
    try {
      return await this.minterOf(installation)({
        type: 'installation',
        installationId: installation,
        ...(repo && { repositoryNames: [repo] }),
        permissions,
        refresh,
      });
    } catch (error) {
      if (!saysUninstalled(error)) throw error;
      this.forget(installation);
      throw new UninstalledError(`installation ${installation} is gone: ${messageOf(error)}`);
    }
  }

  private minterOf(installation: number): ReturnType<typeof createAppAuth> {
    const { appId, privateKey } = this.options;
    const minter =
      this.minters.get(installation) ??
      createAppAuth({ appId, privateKey, request: this.asApp.request });
    this.minters.set(installation, minter);
    return minter;
  }
}

/** A 403 has other causes too, such as an IP allow list, and the operator must hear of those. */
function saysUninstalled(error: unknown): boolean {
  const status = statusOf(error);
  return status === 404 || (status === 403 && /suspended/i.test(messageOf(error)));
}
