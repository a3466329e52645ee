import { setTimeout as sleep } from 'node:timers/promises';
import { sValidator } from '@hono/standard-validator';
import { type } from 'arktype';
import { attributes, classFactory, lazy, listOf, Model, schemaOf, staticFactory } from 'boundkit';
import { Hono } from 'hono';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, linesOf, pathsOf } from './issues.js';

test.each([
  ['zod', z.object({ ports: z.array(z.string().transform(Number)), name: z.string() })],
  ['valibot', v.object({ ports: v.array(v.pipe(v.string(), v.transform(Number))), name: v.string() })],
  ['arktype', type({ ports: 'string.numeric.parse[]', name: 'string' })],
])('%s validates, and its issues join ours', (_, schema) => {
  class Host extends attributes({ id: Number, services: listOf(schema) }) {}
  expect(new Host({ id: 1, services: [{ name: 'a', ports: ['80'] }] }).services).toEqual([{ name: 'a', ports: [80] }]);
  const { issues } = errorOf(() => new Host({ id: 'x', services: [{ name: 1, ports: ['1', 2] }] }));
  expect(issues.map(({ path }) => path).sort()).toStrictEqual([
    ['id'],
    ['services', 0, 'name'],
    ['services', 0, 'ports', 1],
  ]);
});

test('with no option and no initializer, the schema decides about an absent value', () => {
  class Settings extends attributes({ a: z.number().default(1), b: z.null(), c: lazy(() => z.number().default(3)) }) {
    @staticFactory(v.optional(v.number(), 4)) d!: number;
    @staticFactory(z.number().default(0)) e = 5;
    @staticFactory(z.number().default(0), { optional: true }) f?: number;
    @classFactory('schema') g!: number;
    static schema = z.number().default(7);
  }
  expect({ ...new Settings({ b: null }) }).toEqual({ a: 1, b: null, c: 3, d: 4, e: 5, f: undefined, g: 7 });
  expect(pathsOf(() => new Settings({ a: null }))).toEqual(['a', 'b']);
  expect(pathsOf(() => new Settings({ b: null, d: null, g: null }))).toEqual(['d', 'g']);
});

test('an async schema is refused, and its rejection goes nowhere', async () => {
  const Async = attributes({
    name: v.pipeAsync(
      v.string(),
      v.checkAsync(() => Promise.reject(new Error('down'))),
    ),
  });
  expect(linesOf(() => new Async({ name: 'a' }))).toEqual([expect.stringMatching(/^name: .*async/)]);
  await sleep(5);
});

describe('schemaOf', () => {
  class Lease extends attributes({ seconds: Number, url: URL }) {
    minutes() {
      return this.seconds / 60;
    }
  }
  const app = new Hono().post('/', sValidator('json', schemaOf(Lease)), (c) => c.json(c.req.valid('json').minutes()));
  const post = (data) =>
    app.request('/', { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(data) });

  test("gives Hono's handler an instance", async () => {
    expect(await (await post({ seconds: '120', url: 'http://localhost/' })).json()).toBe(2);
  });

  test('gives the client the issues, without their causes', async () => {
    const response = await post({ url: 'nowhere' });
    expect(response.status).toBe(400);
    expect((await response.json()).error).toEqual([
      { path: ['seconds'], message: 'is missing' },
      { path: ['url'], message: 'Invalid URL' },
    ]);
  });

  test("lets a program's own error through", () => {
    class Buggy extends Model {
      oops = JSON.parse('{');
    }
    expect(() => schemaOf(Buggy)['~standard'].validate({})).toThrow(SyntaxError);
    expect(() => schemaOf(Date)).toThrow(/schemaOf: /);
  });
});
