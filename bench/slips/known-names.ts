/** Which names a project had by each commit. The rule asks the repository; a fit cannot afford to. */

const SLOTS = 2 ** 23;
const IS_IN_NAME = Uint8Array.from({ length: 256 }, (_, code) =>
  Number(/\w/.test(String.fromCharCode(code))),
);

export class KnownNames {
  /** By the hash of a name, its last offset in the patches. They come newest first. */
  private readonly ages = new Uint32Array(SLOTS);
  private latest = 0;

  constructor(private readonly patches: Buffer) {
    for (let at = 0, hash = 0; at < patches.length; at++) {
      const code = patches[at]!;
      if (IS_IN_NAME[code]) {
        hash = mixed(hash, code);
      } else if (hash !== 0) {
        this.ages[hash & (SLOTS - 1)] = at;
        hash = 0;
      }
    }
  }

  /** Ask for the newest commits first. */
  ageOf(commit: string): number {
    return (this.latest = this.patches.indexOf(`${commit}\ndiff`, this.latest));
  }

  has(name: string, age: number): boolean {
    return this.ages[Buffer.from(name, 'latin1').reduce(mixed, 0) & (SLOTS - 1)]! >= age;
  }
}

function mixed(hash: number, code: number): number {
  return Math.imul(hash ^ (hash >>> 15) ^ code, 0x2c1b3c6d);
}
