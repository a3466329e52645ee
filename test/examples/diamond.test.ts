import { expect, test } from 'vitest';
import { npmRun } from '../support/example.js';

test('both sides of the diamond run, around one write', async () => {
  const { status, stdout } = await npmRun('example:diamond');
  expect(status).toBe(0);
  expect(stdout.trim().split('\n')).toEqual([
    'Order → Audited → Locked → Stored → Entity',
    '',
    'Audited: save 1 begins',
    '  Locked: took the lock',
    '    Stored: wrote order 17',
    '  Locked: released it',
    'Audited: save 1 is done',
  ]);
});
