import { execSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('both sides of the diamond run, around one write', () => {
  expect(execSync('npm run --silent example:diamond', { encoding: 'utf8' }).trim().split('\n')).toEqual([
    'Order → Audited → Locked → Stored → Entity',
    '',
    'Audited: save 1 begins',
    '  Locked: took the lock',
    '    Stored: wrote order 17',
    '  Locked: released it',
    'Audited: save 1 is done',
  ]);
});
