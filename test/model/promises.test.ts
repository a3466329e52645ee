import { attributes, listOf, Model, mapOf, oneOf, pipe, recordOf, staticFactory, tryFrom } from 'boundkit';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { unhandledIn } from '../support/rejections.js';
import { inBothForms } from './issues.js';

const connect = () => Promise.reject(new Error('bad url'));

class WithAccessor extends Model {
  @staticFactory(connect) accessor c;
}
const rows = Array.from({ length: 1500 }, () => ({ c: 'x' }));

test('a build that fails leaves no promise unhandled in a #private attribute', async () => {
  class Hidden extends Model {
    // biome-ignore lint/correctness/noUnusedPrivateClassMembers: the build sets it.
    @staticFactory(connect, { key: 'c' }) #c;
  }
  const Outer = attributes({ a: Hidden, port: Number });
  const build = () => expect(tryFrom(Outer, { a: { c: 'x' }, port: 'x' }).issues).toMatchObject([{ path: ['port'] }]);
  expect(await unhandledIn(build)).toEqual([]);
});

test('a choice that is built and then loses leaves no promise unhandled', async () => {
  const Either = attributes({ a: oneOf(attributes({ c: connect }), (raw) => raw) });
  expect(await unhandledIn(() => expect(Either.from({ a: { c: 'x' } }).a).toEqual({ c: 'x' }))).toEqual([]);
});

test.each([
  ["zod 4's default", z.object({ c: z.any().default(connect), n: z.number() })],
  ["zod 4's catch", z.object({ text: z.number().catch(connect), n: z.number() })],
  ["zod 3's default", z3.object({ c: z3.any().default(connect), n: z3.number() })],
  ["zod 3's catch", z3.object({ text: z3.number().catch(connect), n: z3.number() })],
  ["valibot's default", v.object({ c: v.optional(v.any(), connect), n: v.number() })],
  ["valibot's transform", v.object({ text: v.pipe(v.string(), v.transform(connect)), n: v.number() })],
])('a schema that refuses another key leaves no promise unhandled in %s', async (_, a) => {
  const build = () =>
    expect(tryFrom(attributes({ a }), { a: { text: 'x', n: 'x' } }).issues).toMatchObject([{ path: ['a', 'n'] }]);
  expect(await unhandledIn(build)).toEqual([]);
});

inBothForms((model) => {
  test.each([
    ['a list', listOf(connect), ['x']],
    ['a record', recordOf(connect), { k: 'x' }],
    ['a nested model', model({ c: connect }), { c: 'x' }],
    ['an accessor', WithAccessor, { c: 'x' }],
    ['a long list', listOf(model({ c: connect })), rows],
    ['a long list with a bad item', listOf(model({ c: connect })), [...rows, 1]],
    ['a list with a bad item', listOf(pipe(Number, connect)), [1, 'x']],
    ['a map with a bad value', mapOf(pipe(Number, connect)), { a: 1, b: 'x' }],
  ])('a build that fails leaves no promise unhandled in %s', async (_, factory, a) => {
    for (const port of [undefined, 'x']) {
      const build = () => expect(tryFrom(model({ a: factory, port: Number }), { a, port }).issues).toBeDefined();
      expect(await unhandledIn(build)).toEqual([]);
    }
  });
});
