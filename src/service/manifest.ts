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

export function webOriginOf(apiUrl: string): string {
  const { origin } = new URL(apiUrl);
  return isEnterpriseServer(apiUrl) ? origin : origin.replace('//api.', '//');
}

/** On github.com and ghe.com, the API has a host to itself. */
export function isEnterpriseServer(apiUrl: string): boolean {
  return new URL(apiUrl).pathname !== '/';
}

/** GitHub refuses a whole manifest for one unknown event, and Enterprise Server lists no `merge_group`. */
export function manifestFor(apiUrl: string): Manifest {
  const manifest = readManifest();
  if (!isEnterpriseServer(apiUrl)) return manifest;
  const events = manifest.default_events.filter((name) => name !== 'merge_group');
  return { ...manifest, default_events: events };
}

/** Such an address is out of github.com's reach. */
export function isPrivateAddress(url: string): boolean {
  const privateHost =
    /^(localhost|\[::1?\]|(0|10|127)(\.\d+){3}|(192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+){2})$/;
  return URL.canParse(url) && privateHost.test(new URL(url).hostname);
}
