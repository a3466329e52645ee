import { attributes, lazy, listOf, oneOf, schemaOf, staticFactory } from 'boundkit';
import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { unhandledIn } from '../support/rejections.js';
import { errorOf, inBothForms, linesOf, readAs } from './issues.js';

const schemaWith = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

describe.each([
  ['zod 4', z],
  ['zod 3', z3],
])('%s', (_, z) => {
  const text = z.coerce.string();

  test.each([
    ['string', text],
    ['number', z.coerce.number()],
    ['boolean', z.coerce.boolean()],
    ['date', z.coerce.date()],
    ['a transform', text.transform((value) => value)],
    ['a refinement', text.refine(() => true)],
    ['a pipe', text.pipe(z.string())],
    ['a pipe from any', z.any().pipe(text)],
    ['an intersection', text.and(text)],
    ['a union', z.union([z.number(), text])],
    ['a catch that is not needed', text.catch('x')],
    ['a brand', text.brand('id')],
    ['a brand in a union', z.union([z.number(), text.brand('id').readonly()])],
    ['a pipe from what lets it through', z.string().nullish().pipe(text)],
    ['a preprocess that lets it through', z.preprocess((value) => (value === '' ? undefined : value), text)],
    ['lazy', lazy(() => z.lazy(() => text))],
  ])('does not coerce an absent value: %s', (_, schema) => {
    expect(linesOf(() => readAs(schema, undefined))).toEqual(['value: is missing']);
    expect(linesOf(() => readAs(schema, null))).toEqual(['value: has no value']);
    expect(linesOf(() => listOf(schema)([null]))).toEqual(['[0]: expected a value, got null']);
  });

  test.each([
    [z.any(), undefined, undefined],
    [z.any().transform((value) => value ?? 1), undefined, 1],
    [z.preprocess((value) => value ?? 'a', text), undefined, 'a'],
    [text.optional(), undefined, undefined],
    [text.default('a'), undefined, 'a'],
    [text.default('a'), null, 'a'],
    [text.nullable(), null, null],
    [z.coerce.number().catch(5), undefined, 5],
    [z.union([z.undefined(), text]), undefined, undefined],
  ])('decides for itself otherwise: %#', (schema, raw, value) => {
    expect(readAs(schema, raw)).toBe(value);
  });

  test('a transform that throws is an issue with its own message, and no fault', () => {
    const Parsed = attributes({ value: z.string().transform((json) => JSON.parse(json)) });
    expect(schemaOf(Parsed)['~standard'].validate({ value: '{' }).issues).toEqual([
      { path: ['value'], message: expect.stringContaining('JSON') },
    ]);
  });

  test('an async schema is a fault of the program, which no client is told is its own', () => {
    const schema = z.string().refine(async () => true);
    expect(() => schemaOf(attributes({ name: schema }))['~standard'].validate({ name: 'a' })).toThrow(TypeError);
    expect(() => oneOf(schema, Number)('1')).toThrow(/async/);
  });

  const reject = async () => {
    throw new Error('down');
  };

  inBothForms((model) => {
    const trimmed = z.preprocess((value) => value.trim(), z.string());

    test.each([
      ['a union', z.union([trimmed, z.number()])],
      ['a union that may coerce', z.union([trimmed, text])],
      ['a catch', trimmed.catch('x')],
      ['an async choice', z.union([z.any().refine(reject), text])],
      ['an async preprocess', z.preprocess(reject, z.coerce.number())],
    ])('asking %s about an absent value leaves no rejection', async (_, value) => {
      const Holder = model({ value });
      const unhandled = await unhandledIn(() => {
        for (const data of [{}, { value: null }]) expect(errorOf(() => Holder.from(data)).issues).toHaveLength(1);
      });
      expect(unhandled).toEqual([]);
    });

    test.each([
      'async',
      'encountered',
      'Encountered Promise during synchronous parse. Use .parseAsync() instead.',
      'Async refinement encountered during synchronous parse operation. Use .parseAsync instead.',
    ])('a step that throws %j is that issue, runs once, and leaves the schema as it was', (message) => {
      const step = vi.fn((mode) => {
        if (mode !== 'fast') throw new Error(mode);
        return mode;
      });
      const Job = model({ options: z.object({ mode: z.string().transform(step) }) });
      const { validate } = schemaOf(Job)['~standard'];
      expect(validate({ options: { mode: message } }).issues).toEqual([{ path: ['options'], message }]);
      expect(step).toHaveBeenCalledTimes(1);
      expect(validate({ options: { mode: 'fast' } }).value.options).toEqual({ mode: 'fast' });
    });
  });

  test.each([
    ['a refinement', z.string().refine(reject), 'a'],
    ['a transform', z.string().transform(reject), 'a'],
    ['a function that only returns a promise', z.string().superRefine(() => reject()), 'a'],
    ['a transform in an object', z.object({ a: z.string().transform(reject) }), { a: 'a' }],
    [
      'a part of a record of tuples',
      z.record(z.string(), z.tuple([z.string().refine(reject).optional()])),
      { a: ['a'] },
    ],
    ['a lazy item', z.array(z.lazy(() => z.string().refine(reject))), ['a', 'b']],
    [
      'a variant',
      z.discriminatedUnion('a', [z.object({ a: z.literal(1), b: z.any().refine(reject) })]),
      { a: 1, b: 1 },
    ],
  ])('%s that rejects is refused as async, and is not left unhandled', async (_, value, raw) => {
    const { validate } = schemaOf(attributes({ value }))['~standard'];
    const unhandled = await unhandledIn(() => expect(() => validate({ value: raw })).toThrow(/the schema is async/));
    expect(unhandled).toEqual([]);
  });

  test('a schema that holds itself gives the values and the issues that it gives alone', () => {
    const Tree = z.lazy(() => z.object({ name: z.string().trim().min(2), below: z.array(Tree).default([]) }).strict());
    const good = { name: ' ab ', below: [{ name: 'cd' }] };
    const bad = { name: 'a', below: [{ name: 1, other: 1 }] };
    expect(readAs(Tree, good)).toEqual(Tree.parse(good));
    expect(errorOf(() => readAs(Tree, bad)).issues).toEqual(
      Tree.safeParse(bad).error.issues.map(({ path, message }) => ({ path: ['value', ...path], message })),
    );
  });
});

inBothForms((model) => {
  test.each([
    ['coercion', z.coerce.string().exactOptional(), undefined],
    ['a string', z.string().exactOptional(), undefined],
    ['a wrapped one', z.coerce.number().exactOptional().readonly(), undefined],
    ["zod/mini's", mini.exactOptional(mini.coerce.string()), undefined],
    ['a default inside', z.coerce.string().default('a').exactOptional(), 'a'],
    ['a default outside', z.coerce.string().exactOptional().default('a'), 'a'],
  ])('exactOptional allows a missing key: %s', (_, value, expected) => {
    expect(model({ value }).from({}).value).toBe(expected);
  });

  test('exactOptional does not, where a later step needs a value', () => {
    const value = z.coerce.string().exactOptional().nonoptional();
    expect(linesOf(() => model({ value }).from({}))).toEqual(['value: is missing']);
  });

  test("libraryOptions reach a field's schema at any depth, and without them it gets one argument", () => {
    const check = vi.fn((value) => ({ value }));
    const { validate } = schemaOf(model({ all: listOf(model({ one: schemaWith(check) })) }))['~standard'];
    validate({ all: [{ one: 1 }] }, { libraryOptions: { lang: 'de' } });
    validate({ all: [{ one: 2 }] });
    expect(check.mock.calls).toEqual([[1, { libraryOptions: { lang: 'de' } }], [2]]);
  });

  test.each([
    ['tags[]=x', z.array(z.string()).default([])],
    ['tags[0]=x', z.array(z.date()).nullish()],
    ['tags.a=x', z.object({ a: z.string() }).optional()],
    ['tags[a]=x', z.record(z.string(), z.string()).optional()],
    ...[Set, Array, Map, Object, Uint8Array].map((cls) => ['tags[0]=1', staticFactory(cls, { optional: true })]),
  ])('the form %s is not dropped in silence: %#', (query, tags) => {
    expect(linesOf(() => model({ tags }).from(new URLSearchParams(query)))).toEqual([expect.stringContaining('qs')]);
  });

  test('it is ignored where the schema takes no parts', () => {
    expect(model({ tags: z.string().optional() }).from(new URLSearchParams('tags[]=x')).tags).toBeUndefined();
  });
});

test("a codec's own step decides about an absent value", () => {
  const codec = z.codec(z.string().optional(), z.coerce.number(), { decode: (text) => text ?? '7', encode: String });
  expect(readAs(codec, undefined)).toBe(7);
});

test("zod/mini's async transform is a fault of the program, and one that throws is an issue", () => {
  const validate = (step) =>
    schemaOf(attributes({ value: mini.transform(step) }))['~standard'].validate({ value: '{' });
  expect(() => validate(async () => 1)).toThrow(/the schema is async/);
  expect(validate((text) => JSON.parse(text)).issues[0].message).toContain('JSON');
});

test("a promise that is a schema's value is not left to reject when the build fails", async () => {
  const value = v.pipe(
    v.string(),
    v.transform(() => Promise.reject(new Error('down'))),
  );
  const Holder = attributes({ value, size: Number });
  expect(await unhandledIn(() => errorOf(() => Holder.from({ value: 'a' })))).toEqual([]);
});

test('nullable leaves an absent value to the schema', () => {
  const entry = (schema) => staticFactory(schema, { nullable: true });
  expect([undefined, null].map((raw) => readAs(entry(z.string().default('info')), raw))).toEqual(['info', null]);
  expect(linesOf(() => readAs(entry(z.string()), undefined))).toEqual(['value: is missing']);
});

test('a schema that refuses without a reason gives a plain issue', () => {
  expect(
    linesOf(() =>
      readAs(
        schemaWith(() => ({ issues: [] })),
        1,
      ),
    ),
  ).toEqual(['value: is not valid']);
});

test('a schema with no validate is refused at definition', () => {
  for (const schema of [schemaWith(undefined), { '~standard': null }]) {
    expect(() => attributes({ value: schema })).toThrow(/at 'value': .*validate must be a function/);
  }
});

test("a path has only keys, where valibot's has none for an item of a set", () => {
  const { issues } = errorOf(() => readAs(v.object({ tags: v.set(v.string()) }), { tags: new Set([1]) }));
  expect(issues.map(({ path }) => path)).toEqual([['value', 'tags']]);
});

test("a zod default's function runs only for an absent value", () => {
  const fallback = vi.fn(() => 1);
  const schema = z.object({ a: z.number().default(fallback) });
  expect([readAs(schema, { a: 2 }), fallback.mock.calls]).toEqual([{ a: 2 }, []]);
});
