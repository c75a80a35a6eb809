/** How the stand-in misbehaves during the load benchmark. */
import { isAbout, unawareOfPushes } from '../../test/stand-in/faults.js';
import type { GitHub, Interceptor } from '../../test/stand-in/github.js';
import type { Pull } from '../../test/stand-in/model.js';

const badGateway = { status: 502, body: { message: 'Bad Gateway' } };
const limit = { status: 403, body: { message: 'Rate limit' }, headers: { 'retry-after': '1' } };

/** Two of these carry the call out, and lose only its answer. */
const FAULTS: Interceptor[] = [
  () => badGateway,
  (_, proceed) => (proceed(), badGateway),
  () => 'drop',
  (_, proceed) => (proceed(), 'cut'),
  () => limit,
];

/** Some of GitHub's servers catch up before others, so an old head can show again after the new. */
const STALE_SHARE = 0.75;
const LAGGING = ['pulls/get', 'pulls/list-files'];

export class Weather {
  failedCalls = 0;
  staleHeads = 0;
  private seed = 1;

  constructor(private readonly github: GitHub) {}

  random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647;
    return this.seed / 2_147_483_647;
  }

  failCalls(share: number): void {
    this.github.intercept(
      () => this.random() < share,
      (call, proceed) => FAULTS[this.failedCalls++ % FAULTS.length](call, proceed),
      Infinity,
    );
  }

  /** Call it before a push. The lag runs from the next read, so that no backlog hides it. */
  lagBehind(pull: Pull, lagMs: number): void {
    const stale = unawareOfPushes(pull);
    let ends: number | undefined;
    this.github.intercept(
      (call) => {
        if (!LAGGING.includes(call.operation) || !isAbout(call, pull)) return false;
        ends ??= call.at + lagMs;
        return call.at < ends && this.random() < STALE_SHARE;
      },
      (call, proceed) => (this.staleHeads++, stale(call, proceed)),
      Infinity,
    );
  }
}
