/** Which names a project had by each commit. */

export const SLOTS = 2 ** 25;
const IS_IN_NAME = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);

export class KnownNames {
  /** By the hash of a name, its last offset in the patches. They come newest first. */
  private readonly ages = new Uint32Array(SLOTS);

  constructor(patches: Buffer) {
    eachName(patches, 0, patches.length, (hash, at) => (this.ages[hash] = at));
  }

  has(name: string, age: number): boolean {
    return this.ages[hashOfName(name)]! >= age;
  }
}

/** By its hash, since making strings of them all takes several times as long. */
export function eachName(
  bytes: Buffer,
  from: number,
  to: number,
  visit: (hash: number, at: number) => void,
): void {
  for (let at = from, hash = 0; at <= to; at++) {
    const code = at < to ? bytes[at]! : 0;
    if (IS_IN_NAME[code]) {
      hash = mixed(hash, code);
    } else if (hash !== 0) {
      visit(slotOf(hash), at);
      hash = 0;
    }
  }
}

export function hashOfName(name: string): number {
  return slotOf(Buffer.from(name, 'latin1').reduce(mixed, 0));
}

function mixed(hash: number, code: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ code, 0x2c1b3c6d);
}

function slotOf(hash: number): number {
  return (hash >>> 7) % SLOTS;
}
