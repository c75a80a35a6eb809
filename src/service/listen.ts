/** What the App's server and the registration's share. */
import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Env, readNumber, SettingsError } from './variables.js';

export interface Address {
  host: string;
  port: number;
}

export function readAddress(env: Env): Address & { webhookPath: string } {
  return {
    host: env.HOST || 'localhost',
    port: readNumber(env, 'PORT', 3000, 0, 65_535),
    webhookPath: env.WEBHOOK_PATH || '/api/github/webhooks',
  };
}

/** Gives the port, which the system chooses if it is 0. `variables` are those that set the address. */
export async function listen(
  server: Server,
  { host, port }: Address,
  variables = 'HOST and PORT',
): Promise<number> {
  await once(server.listen(port, host), 'listening').catch((error: Error) => {
    throw new SettingsError(`${variables} give no address to listen on: ${error.message}`);
  });
  return (server.address() as AddressInfo).port;
}

/** Takes the same time however much of the secret is right. */
export function isSecret(given: string | null | undefined, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given ?? ''), digest(secret));
}

/** Without the query or a final slash, so the root is the empty string. */
export function pathOf(url = ''): string {
  return url.replace(/\?.*/s, '').replace(/\/$/, '');
}
