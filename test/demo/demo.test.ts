import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, it } from '@jest/globals';

it('prints a review of each bug in the sample', async () => {
  const { stdout } = await promisify(execFile)('npm', ['run', '--silent', 'demo']);
  expect(stdout).toContain('# whilezero[bot] reviewed');
  for (const rule of ['multi-statement', 'double-evaluation', 'missed-rename']) {
    expect(stdout).toContain(`whilezero-ignore ${rule}`);
  }
});
