import type { IncomingMessage } from 'node:http';
import { PassThrough } from 'node:stream';
import { describe, expect, it } from '@jest/globals';
import { Uploads } from '../../src/service/uploads.js';
import type { GitHub } from '../stand-in/github.js';
import { App } from '../support/app.js';
import { useCleanup, useGitHub } from '../support/service.js';

const KB = 1024;

describe('uploads', () => {
  function send(uploads: Uploads, ...pieces: (string | Buffer)[]) {
    const request = Object.assign(new PassThrough(), { headers: {} });
    const outcome = uploads.read(request as unknown as IncomingMessage);
    for (const piece of pieces) request.emit('data', Buffer.from(piece));
    return { request, outcome, finish: () => (request.end(), outcome) };
  }

  it('arrive whole, however they are cut', async () => {
    const bytes = Buffer.from('aé€'.repeat(10_000));
    const pieces = [bytes.subarray(0, 2), bytes.subarray(2, 40_001), bytes.subarray(40_001)];
    expect(await send(new Uploads(), ...pieces).finish()).toEqual({ body: bytes.toString() });
  });

  it('are refused as soon as they pass the limit', async () => {
    const { outcome } = send(new Uploads(4, 64 * KB), 'abc', 'de');
    expect(await outcome).toEqual({ refusal: 'too large' });
  });

  it('share one cap, under which the largest gives way to an event', async () => {
    const uploads = new Uploads(64 * KB, 96 * KB);
    const [smaller, larger] = [32, 64].map((size) => send(uploads, Buffer.alloc(size * KB)));
    expect(await send(uploads, '{}').finish()).toEqual({ body: '{}' });
    expect(await larger.outcome).toEqual({ refusal: 'no room' });
    expect(await smaller.finish()).toHaveProperty('body');
  });

  it('give their room back when they end or break', async () => {
    const uploads = new Uploads(64 * KB, 64 * KB);
    const broken = send(uploads, Buffer.alloc(32 * KB));
    broken.request.destroy(new Error('aborted'));
    await expect(broken.outcome).rejects.toThrow('aborted');
    for (let round = 0; round < 2; round++) {
      expect(await send(uploads, Buffer.alloc(64 * KB)).finish()).toHaveProperty('body');
    }
  });
});

describe('/metrics', () => {
  let github: GitHub;
  useGitHub((started) => (github = started));
  const track = useCleanup();

  async function statusWith(url: string, token?: string) {
    const response = await fetch(url, {
      headers: token ? { authorization: `Bearer ${token}` } : {},
    });
    await response.arrayBuffer();
    return response.status;
  }

  it('can need a token', async () => {
    const app = track(await App.start(github, { METRICS_TOKEN: 'right' }));
    const statuses = [undefined, 'wrong', 'right'].map((one) =>
      statusWith(`${app.url}/metrics`, one),
    );
    expect(await Promise.all(statuses)).toEqual([401, 401, 200]);
    expect(await app.status('/ready')).toBe(200);
  });

  it('can have a port to itself', async () => {
    const app = track(await App.start(github, { METRICS_PORT: '0' }));
    const own = `http://127.0.0.1:${app.log.find((line) => line.metricsPort)!.metricsPort}`;
    const statuses = [`${own}/metrics`, `${own}/ping`, `${app.url}/metrics`].map((url) =>
      statusWith(url),
    );
    expect(await Promise.all(statuses)).toEqual([200, 404, 404]);
    expect(await app.stop('SIGTERM')).toBe(0);
  });
});
