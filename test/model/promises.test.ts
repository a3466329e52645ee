import { listOf, mapOf, pipe, recordOf, tryFrom } from 'boundkit';
import { expect, test } from 'vitest';
import { unhandledIn } from '../support/rejections.js';
import { inBothForms } from './issues.js';

const connect = () => Promise.reject(new Error('bad url'));

inBothForms((model) => {
  test.each([
    ['a list', listOf(connect), ['x']],
    ['a record', recordOf(connect), { k: 'x' }],
    ['a nested model', model({ c: connect }), { c: 'x' }],
    ['a list with a bad item', listOf(pipe(Number, connect)), [1, 'x']],
    ['a map with a bad value', mapOf(pipe(Number, connect)), { a: 1, b: 'x' }],
  ])('a build that fails leaves no promise unhandled in %s', async (_, factory, a) => {
    for (const port of [undefined, 'x']) {
      const build = () => expect(tryFrom(model({ a: factory, port: Number }), { a, port }).issues).toBeDefined();
      expect(await unhandledIn(build)).toEqual([]);
    }
  });
});
