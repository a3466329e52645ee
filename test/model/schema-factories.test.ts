import { attributes, lazy, listOf, oneOf, schemaOf, staticFactory } from 'boundkit';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { errorOf, linesOf, readAs } from './issues.js';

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
