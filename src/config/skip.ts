/** The config's `skip`: pull requests that are not reviewed. */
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
 * Why the pull request is skipped, if it is: a sentence with `code spans`. It quotes the config, so
 * it is untrusted.
 */
export function skipReason(pull: SkipSubject, { skip }: Config): string | undefined {
  const label = pull.labels.map((name) => entryFor(name, skip.labels)).find(Boolean);
  const matches = [
    ['author', 'authors', entryFor(pull.author, skip.authors, isLogin)],
    ['label', 'labels', label],
    ['title', 'titles', entryFor(pull.title, skip.titles, isInTitle)],
    ['base branch', 'base-branches', entryFor(pull.baseBranch, skip.baseBranches)],
  ] as const;
  for (const [what, key, entry] of matches) {
    if (entry === undefined) continue;
    const quoted = entry.replaceAll('`', "'");
    return `This pull request's ${what} matches \`${quoted}\` in the config's \`skip.${key}\`.`;
  }
  return undefined;
}

/** The last entry that matches decides; one that starts with `!` says no. */
function entryFor(
  text: string,
  entries: readonly string[],
  matches: (text: string, pattern: string) => boolean = matchesWildcard,
): string | undefined {
  const decisive = entries.findLast((entry) => matches(text, entry.trim().replace(/^!/, '')));
  return decisive?.trim().startsWith('!') ? undefined : decisive;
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
