/** Who is calling: the App by its JWT, the holder of a token, or nobody. */
import { generateKeyPairSync, randomUUID, verify } from 'node:crypto';
import { ANONYMOUS, type Caller, Refusal } from './call.js';

const keys = generateKeyPairSync('rsa', { modulusLength: 2048 });
const MAX_JWT_SECONDS = 600;

export class Credentials {
  readonly privateKey = keys.privateKey.export({ type: 'pkcs1', format: 'pem' }).toString();
  /** How far GitHub's clock is ahead of the App's. */
  clockAheadMs = 0;
  /** For how long a token that the App has just minted gets 401. */
  youngTokenMs = 0;
  private readonly tokens = new Map<string, { holder: Caller; knownFrom: number }>();

  constructor(private readonly app: { id: number; slug: string }) {}

  now(): number {
    return Date.now() + this.clockAheadMs;
  }

  issue(holder: Caller, knownFrom = 0): string {
    const token = `ghs_${randomUUID()}`;
    this.tokens.set(token, { holder, knownFrom });
    return token;
  }

  mint(holder: Caller): string {
    return this.issue(holder, Date.now() + this.youngTokenMs);
  }

  holderOf(token: string): Caller | undefined {
    const issued = this.tokens.get(token);
    return issued && issued.knownFrom <= Date.now() ? issued.holder : undefined;
  }

  expire(installation: number): void {
    for (const [token, { holder }] of this.tokens) {
      if (holder.installation === installation) this.tokens.delete(token);
    }
  }

  reset(): void {
    this.clockAheadMs = 0;
    this.youngTokenMs = 0;
  }

  authenticate(header: string | undefined, path: string): Caller {
    const credential = header?.replace(/^\w+ /, '') ?? '';
    const needsApp = /^\/api\/v3\/app(\/|$)/.test(path);
    if (!needsApp && !header) return { login: ANONYMOUS };
    const caller = needsApp ? this.appBehind(credential) : this.holderOf(credential);
    if (!caller) throw new Refusal(401, 'Bad credentials');
    return caller;
  }

  private appBehind(jwt: string): Caller | undefined {
    const [header, claims, signature = ''] = jwt.split('.');
    const signed = Buffer.from(`${header}.${claims}`);
    if (!verify('sha256', signed, keys.publicKey, Buffer.from(signature, 'base64url'))) return;
    const { iss, iat, exp } = JSON.parse(Buffer.from(claims, 'base64url').toString());
    const fault = this.faultInTimes(iat, exp);
    if (fault) throw new Refusal(401, fault);
    return Number(iss) === this.app.id ? { login: this.app.slug } : undefined;
  }

  /** In GitHub's words, by which Octokit knows to correct its clock. */
  private faultInTimes(issued: number, expires: number): string | undefined {
    const now = this.now() / 1000;
    if (issued > now) {
      return "'Issued at' claim ('iat') must be an Integer representing the time that the assertion was issued";
    }
    if (expires > now + MAX_JWT_SECONDS)
      return "'Expiration time' claim ('exp') is too far in the future";
    if (expires > now) return undefined;
    return "'Expiration time' claim ('exp') must be a numeric value representing the future time at which the assertion expires";
  }
}
