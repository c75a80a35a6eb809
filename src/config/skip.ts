/** The config's `skip`: pull requests that are not reviewed. */
import { quote } from '../rules/wording.js';
import type { Config } from './config.js';
import { matchesWildcard } from './globs.js';

export interface SkipSubject {
  /** The login. Empty for a deleted account. */
  author: string;
  labels: readonly string[];
  title: string;
  baseBranch: string;
}

/**
 * Why the pull request is skipped, if it is: an untrusted sentence with `code spans`. It does not
 * quote the config, which may come from a repository that its readers cannot see.
 */
export function skipReason(pull: SkipSubject, { skip }: Config): string | undefined {
  const because = (what: string, key: string): string =>
    `The ${what} matches the config's \`skip.${key}\`.`;
  const { author, labels, title, baseBranch } = pull;
  const label = labels.find((name) => isListed(name, skip.labels));
  if (isListed(author, skip.authors, isLogin)) return because(`author ${quote(author)}`, 'authors');
  if (label !== undefined) return because(`label ${quote(label)}`, 'labels');
  if (isListed(title, skip.titles, isInTitle)) return because(`title ${quote(title)}`, 'titles');
  if (isListed(baseBranch, skip.baseBranches)) {
    return because(`base branch ${quote(baseBranch)}`, 'base-branches');
  }
  return undefined;
}

/** The last entry that matches decides; one that starts with `!` says no. */
function isListed(
  text: string,
  entries: readonly string[],
  matches: (text: string, pattern: string) => boolean = matchesWildcard,
): boolean {
  const decisive = entries.findLast((entry) => matches(text, entry.trim().replace(/^!/, '')));
  return decisive !== undefined && !decisive.trim().startsWith('!');
}

/** GitHub's pages show a bot's login without its suffix. */
function isLogin(login: string, pattern: string): boolean {
  const spellings = [login, login.replace(/\[bot\]$/, '')];
  return spellings.some((spelling) => matchesWildcard(spelling, pattern.replace(/^@/, '')));
}

/** Plain words must stand whole, so that `wip` does not skip "Wipe the key". */
function isInTitle(title: string, pattern: string): boolean {
  if (pattern.includes('*')) return matchesWildcard(title, pattern);
  const escaped = pattern.replace(/\W/g, '\\$&');
  const start = /^\w/.test(pattern) ? '\\b' : '';
  const end = /\w$/.test(pattern) ? '\\b' : '';
  return new RegExp(start + escaped + end, 'i').test(title);
}
