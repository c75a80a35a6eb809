/** Only the three queries that whilezero makes. They are recognised by their fields, not parsed. */
import { ANONYMOUS, type Call, ok, type Reply } from './call.js';
import type { GitHub } from './github.js';
import type { Pull, Repository } from './model.js';

const MAX_TEXT_BYTES = 512_000;
const THREADS_PER_PAGE = 100;

const NO_BUDGET: Reply = {
  status: 403,
  body: { message: 'API rate limit exceeded' },
  headers: { 'x-ratelimit-limit': '0', 'x-ratelimit-remaining': '0' },
};

export function answerGraphql(github: GitHub, call: Call): Reply {
  if (call.login === ANONYMOUS) return NO_BUDGET;
  const { query, variables = {} } = call.body;
  if (query.includes('viewer')) return ok({ data: { viewer: { login: call.login } } });
  const repository = github.visible(call, variables.owner, variables.repo);
  if (!repository) {
    const errors = [{ type: 'NOT_FOUND', message: 'Could not resolve to a Repository' }];
    return ok({ data: { repository: null }, errors });
  }
  const fields = query.includes('reviewThreads')
    ? threads(repository.pulls[variables.number - 1], Number(variables.after ?? 0))
    : blobs(repository, query);
  return ok({ data: { repository: fields } });
}

function blobs({ git }: Repository, query: string) {
  const aliases = [...query.matchAll(/(\w+): object\(expression: ("(?:[^"\\]|\\.)*")\)/g)];
  const answers = aliases.map(([, alias, expression]) => {
    const [, commit, path] = /^(\w+):(.*)$/s.exec(JSON.parse(expression))!;
    const file = git.file(commit, path);
    if (!file) return [alias, null];
    const text = file.bytes.includes(0) ? null : file.bytes.subarray(0, MAX_TEXT_BYTES).toString();
    return [alias, { oid: file.sha, byteSize: file.size, text }];
  });
  return Object.fromEntries(answers);
}

function threads(pull: Pull, start: number) {
  const roots = pull.comments.filter((comment) => !comment.in_reply_to_id);
  const end = start + THREADS_PER_PAGE;
  const nodes = roots.slice(start, end).map(({ id, resolved = false }) => ({
    isResolved: resolved,
    comments: { nodes: [{ fullDatabaseId: String(id) }] },
  }));
  const pageInfo = { hasNextPage: end < roots.length, endCursor: String(end) };
  return { pullRequest: { reviewThreads: { nodes, pageInfo } } };
}
