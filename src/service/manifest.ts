/** `app.yml`: what the App asks of GitHub. */
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';

export interface Manifest {
  name: string;
  description: string;
  default_events: string[];
  default_permissions: Record<string, string>;
}

export function readManifest(): Manifest {
  return parse(readFileSync(new URL('../../app.yml', import.meta.url), 'utf8')) as Manifest;
}

/** github.com has its API at api.github.com. Enterprise Server has both on one host. */
export function webOriginOf(apiUrl: string): string {
  const { origin, pathname } = new URL(apiUrl);
  return pathname === '/' ? origin.replace('//api.', '//') : origin;
}

/** Such an address is out of github.com's reach. */
export function isPrivateAddress(url: string): boolean {
  const privateHost =
    /^(localhost|\[::1?\]|(0|10|127)(\.\d+){3}|(192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2})$/;
  return URL.canParse(url) && privateHost.test(new URL(url).hostname);
}
