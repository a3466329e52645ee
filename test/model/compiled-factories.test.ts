// What a save makes of a factory must not depend on how that was compiled.

import { attributes, toPlain } from 'boundkit';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { Saved } from './saved.js';

const Pair = attributes({ n: Number, on: Boolean }, Saved);

/** Each has the data that it is given. */
const READERS = [
  ['{ n: raw.n ?? 30, on: raw.on ?? false }', {}],
  ['{ n: raw.old ?? raw.n, on: raw.on ?? false }', { old: 30 }],
  ['{ n: raw.n ?? raw.old, on: raw.enabled ?? raw.on }', { old: 7, enabled: false }],
  ['{ n: raw.n ?? raw.seconds * 1000, on: raw.on ?? false }', { seconds: 2 }],
  ['{ n: Math.min(raw.n ?? 30, raw.most ?? 99), on: raw.on ?? false }', { most: 50 }],
  ['(({ old, ...rest }) => ({ n: old, on: false, ...rest }))(raw)', { old: 30 }],
];

describe.each([{}, { target: 'es2017' }, { target: 'es2019', minify: true }])('under the options %j', (options) => {
  describe.each([
    ['a function', (body) => `(raw) => (${body})`],
    ['a function that gives a model', (body) => `(raw) => Pair.from(${body})`],
    ['a class', (body) => `class { constructor(raw) { Object.assign(this, ${body}); } }`],
  ])('%s reads back each edit, and unknown keys stay', (_, wrap) => {
    test.each(READERS)('%s', (body, data) => {
      const { code } = transformSync(`made.factory = ${wrap(body)}`, options);
      const made = {};
      new Function('made', 'Pair', code)(made, Pair);
      const Holder = attributes({ v: made.factory }, Saved);
      for (const edit of [{ n: 2 }, { on: true }]) {
        const unknown = { first: 30, second: false };
        const holder = Holder.from({ v: { ...data, ...unknown } });
        Object.assign(holder.v, edit);
        const saved = toPlain(holder);
        expect(Holder.from(saved)).toEqual(holder);
        expect(saved.v).toMatchObject(unknown);
      }
    });
  });
});
