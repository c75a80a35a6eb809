/** The REST operations that the stand-in serves, by their OpenAPI ids. */
import { type Call, found, ok, page, Refusal, type Reply, unprocessable } from './call.js';
import { checkHandlers } from './checks.js';
import type { DiffEntry } from './git.js';
import type { GitHub } from './github.js';
import { assertFits, createReview } from './reviews.js';

const MAX_CONTENTS_BYTES = 1024 * 1024;
/** Past 2^53, as GitHub's are. */
const FIRST_DELIVERY = 3_800_000_000_000_000_001n;

const repositoryOf = (github: GitHub, call: Call) =>
  found(github.visible(call, call.params.owner, call.params.repo));

const pullOf = (github: GitHub, call: Call) =>
  found(repositoryOf(github, call).pulls[Number(call.params.pull_number) - 1]);

export const restHandlers: Record<string, (github: GitHub, call: Call) => Reply> = {
  'apps/get-authenticated': (github) => ok(github.app),

  'apps/list-installations'(github, call) {
    const installations = [...github.installations].map((id) => {
      const login = github.repositories.find((one) => one.installation === id)?.owner;
      return { id, account: { login }, suspended_at: null };
    });
    return page(call, installations);
  },

  'apps/create-installation-access-token'(github, { params, body }) {
    const installation = Number(params.installation_id);
    if (!github.installations.has(installation)) throw new Refusal(404, 'Not Found');
    const { repositories, permissions } = body ?? {};
    const isInstalled = (name: string) =>
      github.repositories.some((one) => one.installation === installation && one.name === name);
    if (repositories && !repositories.every(isInstalled)) {
      throw new Refusal(
        422,
        'There is at least one repository that does not exist or is not accessible to the parent installation.',
      );
    }
    const login = `${github.app.slug}[bot]`;
    const token = github.credentials.mint({ installation, login, repositories, permissions });
    return ok({ token, expires_at: new Date(github.credentials.now() + 3_600_000) }, 201);
  },

  'apps/list-repos-accessible-to-installation'(github, call) {
    const own = github.repositories.filter((one) => one.installation === call.installation);
    return page(call, own, (repositories) => ({ total_count: own.length, repositories }));
  },

  'apps/list-webhook-deliveries'({ deliveries }) {
    const rows = deliveries.map(({ name: event, id: guid, body }, index) => {
      const fields = { guid, event, action: JSON.parse(body).action, delivered_at: new Date() };
      return `{"id":${FIRST_DELIVERY + BigInt(index)},${JSON.stringify(fields).slice(1)}`;
    });
    return ok(`[${rows.reverse().join()}]`);
  },

  'apps/get-webhook-delivery'({ deliveries }, { params }) {
    const { body } = found(deliveries[Number(BigInt(params.delivery_id) - FIRST_DELIVERY)]);
    return ok({ request: { payload: JSON.parse(body) } });
  },

  'users/get-authenticated'(_, { login }) {
    if (login.endsWith('[bot]')) throw new Refusal(403, 'Resource not accessible by integration');
    return ok({ login });
  },

  'pulls/list'(github, call) {
    const open = repositoryOf(github, call).pulls.filter(({ state }) => state === 'open');
    return page(
      call,
      open.sort((a, b) => +b.updatedAt - +a.updatedAt),
    );
  },

  'pulls/get': (github, call) => ok(pullOf(github, call)),

  'pulls/list-files'(github, call) {
    const { listedFiles, patchLines } = github.limits;
    const pull = pullOf(github, call);
    const { owner, name, branches } = pull.repository;
    const addressOf = ({ filename, status }: DiffEntry) => {
      const ref = status === 'removed' ? branches[pull.base] : pull.head;
      const path = encodeURIComponent(filename);
      return `${github.apiUrl}/repos/${owner}/${name}/contents/${path}?ref=${ref}`;
    };
    const files = pull
      .diff()
      .slice(0, listedFiles)
      .map((file) => ({ ...file, contents_url: addressOf(file) }))
      .map(({ patch, ...file }) =>
        patch && patch.split('\n').length <= patchLines ? { ...file, patch } : file,
      );
    return page(call, files);
  },

  'pulls/list-review-comments': (github, call) => page(call, pullOf(github, call).comments),

  'pulls/list-review-comments-for-repo': (github, call) =>
    page(
      call,
      repositoryOf(github, call).pulls.flatMap((pull) => pull.comments),
    ),

  'pulls/create-review-comment'(github, call) {
    const pull = pullOf(github, call);
    if (pull.locked) throw unprocessable('lock prevents review');
    const parent = found(pull.comments.find(({ id }) => id === call.body.in_reply_to));
    assertFits(call.body.body);
    return ok(pull.comment(call.body.body, parent, call.login), 201);
  },

  'pulls/list-commits'(github, call) {
    const { repository, base, head } = pullOf(github, call);
    return page(call, repository.git.commitsBetween(repository.branches[base], head).slice(0, 250));
  },

  'git/get-commit': (github, call) =>
    ok({
      committer: { date: found(repositoryOf(github, call).git.dateOf(call.params.commit_sha)) },
    }),

  'repos/get-collaborator-permission-level': (github, call) =>
    ok({ permission: repositoryOf(github, call).permissions[call.params.username] ?? 'none' }),

  'pulls/create-review': (github, call) =>
    ok(createReview(pullOf(github, call), call, github.limits.commentablePatchLines)),

  'pulls/update-review-comment'(github, call) {
    const comments = repositoryOf(github, call).pulls.flatMap((pull) => pull.comments);
    const comment = found(comments.find(({ id }) => id === Number(call.params.comment_id)));
    assertFits(call.body.body);
    return ok(Object.assign(comment, call.body));
  },

  'repos/get': (github, call) => ok(repositoryOf(github, call)),

  'git/list-matching-refs'(github, call) {
    const refs = Object.entries(repositoryOf(github, call).branches).map(([name, sha]) => ({
      ref: `refs/heads/${name}`,
      object: { type: 'commit', sha },
    }));
    return ok(refs.filter(({ ref }) => ref.startsWith(`refs/${call.params.ref}`)));
  },

  'repos/compare-commits-with-basehead'(github, call) {
    const [base, head] = call.params.basehead.split('...');
    const sha = found(repositoryOf(github, call).git.mergeBase(base, head));
    return ok({ merge_base_commit: { sha } });
  },

  'repos/get-content'(github, call) {
    const { git, branches } = repositoryOf(github, call);
    const { ref = 'main' } = call.query;
    const { path, sha, size, bytes } = found(git.file(branches[ref] ?? ref, call.params.path));
    const file = { type: 'file', path, sha, size };
    if (bytes.length > MAX_CONTENTS_BYTES) return ok({ ...file, content: '', encoding: 'none' });
    return ok({ ...file, content: bytes.toString('base64'), encoding: 'base64' });
  },

  'git/get-blob'(github, call) {
    const sha = call.params.file_sha;
    const bytes = found(repositoryOf(github, call).git.blob(sha));
    return ok({ sha, size: bytes.length, content: bytes.toString('base64'), encoding: 'base64' });
  },

  'git/get-tree'(github, call) {
    const all = found(repositoryOf(github, call).git.tree(call.params.tree_sha));
    const entries = 'recursive' in call.query ? all : all.filter(({ path }) => !path.includes('/'));
    const { treeEntries } = github.limits;
    return ok({ tree: entries.slice(0, treeEntries), truncated: entries.length > treeEntries });
  },

  ...checkHandlers,
};
