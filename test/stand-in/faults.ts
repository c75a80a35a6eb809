/** Ways in which GitHub misbehaves for longer than one call. */
import { type Call, ok, type Reply } from './call.js';
import type { GitHub, Interceptor } from './github.js';
import type { Pull } from './model.js';

export const isAbout = ({ params }: Call, { repository, number }: Pull) =>
  params.owner === repository.owner &&
  params.repo === repository.name &&
  params.pull_number === String(number);

/** Whatever happens to the pull request, the next `reads` of it show it as it is now. */
export function lagBehind(github: GitHub, pull: Pull, reads: number): void {
  const stale = ok(pull.toJSON());
  github.intercept(
    (call) => call.operation === 'pulls/get' && isAbout(call, pull),
    () => stale,
    reads,
  );
}

/** Answers a call as if nothing had been pushed to the pull request from now on. */
export function unawareOfPushes(pull: Pull): Interceptor {
  const then = { heads: [...pull.heads], updatedAt: pull.updatedAt };
  return (_, proceed) => {
    const now = { heads: pull.heads, updatedAt: pull.updatedAt };
    Object.assign(pull, then);
    try {
      return proceed();
    } finally {
      Object.assign(pull, now);
    }
  };
}

function exhausted(seconds: number): Record<string, string> {
  return {
    'x-ratelimit-limit': '5000',
    'x-ratelimit-remaining': '0',
    'x-ratelimit-reset': String(Math.floor(Date.now() / 1000) + seconds),
  };
}

export function restLimit(seconds: number): Reply {
  return { status: 403, body: { message: 'API rate limit exceeded' }, headers: exhausted(seconds) };
}

export function graphqlLimit(seconds: number): Reply {
  const errors = [{ type: 'RATE_LIMITED', message: 'API rate limit exceeded' }];
  return { status: 200, body: { errors }, headers: exhausted(seconds) };
}
