import {
  AttributeError,
  attributes,
  discriminator,
  fromValues,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  recordOf,
  schemaOf,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, inBothForms, linesOf, readAs } from './issues.js';

const throwing = (error) => () => {
  throw error;
};

inBothForms((model) => {
  describe("a user's error that reads like one of ours", () => {
    test('keeps its cause, and gets no suggestion', () => {
      const cause = new Error('is missing');
      const [issue] = errorOf(() => model({ name: throwing(cause) }).from({ name: 1, nam: 2 })).issues;
      expect([issue.message, issue.cause]).toEqual(['is missing', cause]);
    });

    test('is concealed for a secret', () => {
      const pw = staticFactory(throwing(new AttributeError([{ path: [], message: 'has no value' }])), { secret: true });
      expect(linesOf(() => model({ pw }).from({ pw: 1 }))).toEqual(['pw: is not valid (the value is secret)']);
    });

    test('does not keep oneOf from its next choice, as the real limit does', () => {
      const Node = model({ next: optional(lazy(() => Node)) });
      const cycle = {};
      cycle.next = cycle;
      const { message } = errorOf(() => oneOf(Node, Object)(cycle)).issues[0];
      expect(message).toMatch(/256 levels/);
      expect(readAs(oneOf(throwing(new Error(message)), Number), '1')).toBe(1);
    });
  });

  describe('text in place of a model that has a secret', () => {
    const Db = model({ pw: staticFactory(String, { secret: true }), port: optional(Number) });
    const text = '{"pw":"hunter2"}';
    const Shape = discriminator('kind')(class extends Model {});
    variant('db')(model({ db: Db }, Shape));

    test.each([
      ['the model', Db],
      ['a model that holds it', model({ db: Db })],
      ['the parent of a variant that holds it', Shape],
      ['a lazy', lazy(() => Db)],
      ['a list', listOf(Db)],
      ['a split list', listOf(Db, { separator: ',' })],
      ['a map of lists', mapOf(listOf(Db))],
      ['a record', recordOf(Db)],
      ['a choice', oneOf(Number, Db)],
      ['a choice beside a split list', oneOf(Db, listOf(Number, { separator: ',' }))],
      ['a function that builds it', (raw) => Db.from(raw)],
      ['a record of such functions', recordOf((raw) => Db.from(raw))],
      ['a model with such a function', model({ db: (raw) => Db.from(raw) })],
    ])('is not quoted for %s', (_, db) => {
      for (const source of [undefined, 'text']) {
        for (const raw of [text, [text]]) {
          const { message } = errorOf(() => model({ db }).from({ db: raw }, { source }));
          expect(message).toMatch(/^db.*: expected/);
          expect(message).not.toContain('hunter2');
        }
      }
    });

    test('is not quoted at the root', () => {
      const partial = schemaOf(Db, { partial: true })['~standard'].validate(text);
      const all = [errorOf(() => Db.from(text)), errorOf(() => new Db(text)), partial];
      expect(all.map(({ issues }) => issues[0].message)).toEqual(Array(3).fill('expected an object, got a string'));
    });

    test('is not quoted by another choice, while a value that is no secret is', () => {
      const raw = { pw: 'hunter2', port: 'x' };
      expect(
        linesOf(() => readAs(oneOf(model({ a: optional(Number), b: optional(Number), pw: Number }), Db), raw)),
      ).toEqual([expect.stringContaining('pw: is not valid')]);
      expect(linesOf(() => readAs(Db, raw))).toEqual(['value.port: expected a number, got "x"']);
      expect(linesOf(() => readAs(model({ pw: String }), 'a'))).toEqual(['value: expected an object, got "a"']);
    });
  });

  test.each([
    ['first', { type: oneOf('a'), n: Number }, { type: oneOf('b'), s: String }],
    ['last', { x: optional(Number), n: Number, type: oneOf('a') }, { s: String, type: oneOf('b', 'c') }],
    ["zod's, and last", { n: Number, type: z.literal('a') }, { s: String, type: z.enum(['b', 'c']) }],
    ["zod's", { type: z.literal('a'), n: Number }, { type: z.literal('b'), s: String }],
  ])('oneOf gives the problem of the choice whose literal matches, where that is %s', (_, a, b) => {
    const [line, ...others] = linesOf(() => readAs(oneOf(model(a), model(b)), { type: 'b', s: 1 }));
    expect(others).toEqual([]);
    expect(line).toMatch(/\(as (choice 2|\w+), s: expected a string, got 1 /);
    expect(line).not.toContain('one of an object');
  });

  test('also where that choice is in another oneOf', () => {
    const [A, B, C] = ['a', 'b', 'c'].map((type) => model({ type: oneOf(type), n: Number }));
    expect(linesOf(() => readAs(oneOf(oneOf(A, B), C), { type: 'b', n: 'x' }))).toEqual([
      expect.stringMatching(/\(as (choice 2|\w+), n: expected a number/),
    ]);
  });

  test('the advice for an instance of another model works, by keys and by field names', () => {
    const query = model({ page: staticFactory(Number, { key: 'Page' }) }).from({ Page: 2 });
    const SameNames = model({ page: optional(Number) });
    const SameKeys = model({ number: optional(Number, { key: 'Page' }) });
    const [line] = linesOf(() => SameNames.from(query));
    expect(line).toMatch(/same keys, pass toPlain\(it\).*same field names, use fromValues\(.*\{ \.\.\.it \}\)/);
    expect(line).not.toContain('copyOf');
    expect([SameKeys.from(toPlain(query)).number, fromValues(SameNames, { ...query }).page]).toEqual([2, 2]);
  });
});

test('a bigint is shown as one', () => {
  expect(linesOf(() => readAs(String, 5n))).toEqual(['value: expected a string, got 5n (put it in quotes)']);
});

test('@optional on a class that is no model names itself', () => {
  class Plain {
    @optional(String) name;
  }
  expect(() => new Plain()).toThrow(/^@optional on 'name': the class must extend Model/);
  expect(() => attributes({ [Symbol('id')]: optional(String) })).toThrow(/^optional: /);
});

test.each([
  [() => staticFactory(String, { path: [] }), /starts with a key, as in .*, but it is empty/],
  [() => staticFactory(String, { path: [0] }), /but it starts with an index/],
  [() => staticFactory(String, { path: ['a', -1] }), /keys and indexes, but its item 1 is none/],
  [() => toPlain({}, { passThrough: [Date, 'URL'] }), /classes, but its item 1 is none: it is a string/],
  [() => attributes([Number]), /plain object .* but it is a list/],
  [() => attributes(new Map()), /plain object .* but it is a Map/],
])('a wrong list or map is told what is wrong with it: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});
