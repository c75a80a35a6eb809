/** Where git may go with a token, and how the token gets there. */
import { MirrorError } from './errors.js';

/** The repository's `clone_url`, if it is on the GitHub that `apiUrl` belongs to. */
export function trustedUrl(cloneUrl: string | undefined, apiUrl: string): URL {
  if (!cloneUrl || !URL.canParse(cloneUrl)) {
    throw new MirrorError('setup', 'GitHub gave no address to fetch the repository from');
  }
  const url = new URL(cloneUrl);
  const api = new URL(apiUrl);
  // github.com has its API at api.github.com. Enterprise Server has both on one host.
  const isSameHost = [url.hostname, `api.${url.hostname}`].includes(api.hostname);
  const isAsSecure = ['https:', api.protocol].includes(url.protocol);
  if (isSameHost && isAsSecure && !url.username && !url.password) return url;
  throw new MirrorError('setup', "the repository's clone address is not on the API's host");
}

/** Settings that git must get through its environment: others can read its arguments. */
export function credentialsFor(url: URL, token: string | undefined): Record<string, string> {
  if (!token) return {};
  const login = Buffer.from(`x-access-token:${token}`).toString('base64');
  return { [`http.${url.origin}/.extraHeader`]: `Authorization: Basic ${login}` };
}
