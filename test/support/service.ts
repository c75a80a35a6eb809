/** What the end-to-end tests share. */
import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { GitHub, type Interceptor } from '../stand-in/github.js';
import type { Pull } from '../stand-in/model.js';
import { App } from './app.js';
import { hasRedis } from './redis.js';

export const CONFIG = '.github/whilezero.yml';
export const README = { 'README.md': 'A sample.\n' };

/** One line that draws one warning, with a suggestion. */
export const faulty = (name = 'TWICE') => `#define ${name}(x) (x * 2)\n`;
export const mended = (name = 'TWICE') => `#define ${name}(x) ((x) * 2)\n`;

/** A header for each name, with one faulty macro in each. */
export const faultyHeaders = (...names: string[]) =>
  Object.fromEntries(names.map((name) => [`${name}.h`, faulty(name.toUpperCase())]));

export const commentedPaths = (pull: Pull) => pull.comments.map(({ path }) => path).sort();
export const conclusions = (pull: Pull) => pull.checkRuns.map(({ conclusion }) => conclusion);

export const answer =
  (status: number, message = 'Failed', headers = {}): Interceptor =>
  () => ({ status, body: { message }, headers });

/** Holds a call until `release`, so that a test can act in the middle of a review. */
export function gate() {
  let release!: () => void;
  let arrive!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const reached = new Promise<void>((resolve) => (arrive = resolve));
  const hold: Interceptor = async (_, proceed) => {
    arrive();
    await released;
    return proceed();
  };
  return { hold, reached, release };
}

/** A stand-in for the whole file. Any request that OpenAPI does not allow fails the test. */
export function useGitHub(ready: (github: GitHub) => unknown): void {
  let github: GitHub;
  beforeAll(async () => void (await ready((github = await GitHub.start()))));
  afterEach(() => {
    const violations = [...github.violations];
    github.reset();
    expect(violations).toEqual([]);
  });
  afterAll(() => github.stop());
}

/** A stand-in and one App for the whole file. */
export function useService(ready: (github: GitHub, app: App) => void, env = {}): void {
  let app: App;
  useGitHub(async (github) => ready(github, (app = await App.start(github, env))));
  afterAll(() => app.stop());
}

/** Gives a function that marks an App to be killed when the test ends. */
export function useCleanup(): (app: App) => App {
  const apps: App[] = [];
  afterEach(() => Promise.all(apps.splice(0).map((app) => app.stop())));
  return (app) => (apps.push(app), app);
}

export function describeWithRedis(name: string, tests: () => void): void {
  if (hasRedis) return describe(name, tests);
  const missing = `${name}: redis-server is not installed`;
  if (process.env.CI) {
    return it(name, () => Promise.reject(new Error(`${missing}, and CI may not skip this.`)));
  }
  process.stderr.write(`Skipped ${missing}.\n`);
  describe.skip(name, tests);
}
