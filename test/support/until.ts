import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until the answer is truthy. The timeout only turns a hang into a message. */
export async function until<T>(
  what: string,
  look: () => T | Promise<T>,
  timeoutMs = 50_000,
): Promise<NonNullable<T>> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    const answer = await look();
    if (answer) return answer;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
    await sleep(20);
  }
}
