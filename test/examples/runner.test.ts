import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { useHost } from '../support/example.js';

const scratch = mkdtempSync(join(tmpdir(), 'runner-'));
afterAll(() => rmSync(scratch, { recursive: true }));

writeFileSync(join(scratch, 'state.mjs'), 'export const state = { runs: 0 };');
writeFileSync(
  join(scratch, 'main.mjs'),
  "import { state } from './state.mjs'; Function('state', process.argv[2])(state);",
);
const host = useHost(join(scratch, 'main.mjs'));

const COUNT = 'console.log(++state.runs, process.env.LEFT)';

test.for([
  ['waits for timers', 'setTimeout(() => console.log("late"), 20)', { status: 0, stdout: 'late\n', stderr: '' }],
  ['reports exitCode', 'console.error("no"); process.exitCode = 2', { status: 2, stdout: '', stderr: 'no\n' }],
  ['stops at exit()', 'console.log(1); process.exit(3); console.log(2)', { status: 3, stdout: '1\n', stderr: '' }],
  ['fails on a throw', 'throw new Error("oh")', { status: 1, stderr: expect.stringContaining('Error: oh') }],
  ['fails on a rejection', 'Promise.reject(new Error("oh"))', { status: 1, stderr: expect.stringContaining('oh') }],
  ['has its own modules and environment', `process.env.LEFT = 'x'; ${COUNT}`, { status: 0, stdout: '1 x\n' }],
])('a run in the worker %s, and leaves nothing to the next', async ([, code, outcome]) => {
  expect(await host({ args: [code], env: {} })).toMatchObject(outcome);
  expect(await host({ args: [COUNT], env: {} })).toEqual({ status: 0, stdout: '1 undefined\n', stderr: '' });
});
