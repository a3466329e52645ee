import { fileURLToPath } from 'node:url';
import { around, override, VerboseMethod } from 'boundkit';
import { expect, test, vi } from 'vitest';
import { runCommand } from '../support/programs.js';

test.each(['without', 'with'])(
  'a patch on each built-in works and comes off, or is refused: %s reflect-metadata',
  async (store) => {
    const script = fileURLToPath(new URL('built-ins.js', import.meta.url));
    const { status, stdout, stderr } = await runCommand(process.execPath, [script, store]);
    expect([status, stderr]).toEqual([0, '']);
    const { tried, refused, faults } = JSON.parse(stdout);
    expect(faults).toEqual([]);
    // The language has made the second read-only.
    expect(refused).toEqual(['Function.prototype apply', 'Function.prototype Symbol(Symbol.hasInstance)']);
    expect(tried).toBeGreaterThan(600);
  },
);

test("a trace of a built-in sees the user's calls, those in its callback too, and none of its own", () => {
  const seen = [];
  const [outer, inner] = [[1], [2]];
  const trace = new VerboseMethod(Array.prototype, 'some', { before: ({ self }) => seen.push(self) });
  const result = outer.some(() => inner.some((each) => each === 2));
  trace.drop();
  expect([result, seen]).toEqual([true, [outer, inner]]);
});

test('a spy on a built-in that a trace calls can be traced', () => {
  const spy = vi.spyOn(Object, 'values');
  let calls = 0;
  const trace = new VerboseMethod(Object, 'values', { before: () => calls++ });
  const values = Object.values({ a: 1 });
  trace.drop();
  spy.mockRestore();
  expect([values, calls]).toEqual([[1], 1]);
});

test('other patches come off while the built-ins that would remove them are stubbed', () => {
  const job = { run: () => 'real' };
  const handles = [around(job, 'run', (next) => next), override(job, 'run', () => 'fake')];
  const stubs = [override(Object, 'assign', () => {}), override(Reflect, 'defineProperty', () => false)];
  for (const handle of [...handles, ...stubs]) handle.drop();
  expect([job.run(), job.run.name, Object.assign({}, { a: 1 })]).toEqual(['real', 'run', { a: 1 }]);
});

test('the refusal of Function.prototype.apply says why', () => {
  expect(() => new VerboseMethod(Function.prototype, 'apply')).toThrow(/^VerboseMethod: every patch .* 'apply'/);
});
