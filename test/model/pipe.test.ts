import { setTimeout as sleep } from 'node:timers/promises';
import { attributes, lazy, listOf, oneOf, optional, pipe, schemaOf, staticFactory, toPlain } from 'boundkit';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { errorOf, inBothForms, linesOf, readAs } from './issues.js';

const trim = (text) => text.trim();
class Point extends attributes({ x: staticFactory(Number, { key: 'X' }) }) {}

inBothForms((model) => {
  test('each step gets the result of the one before', () => {
    const Server = model({
      port: pipe(Number, z.int().min(1)),
      home: pipe(String, trim, URL, (url) => url.host),
      origin: pipe(String, JSON.parse, Point),
      sizes: listOf(pipe(Number, v.pipe(v.number(), v.integer()))),
    });
    const data = { port: '8080', home: ' http://a.example/ ', origin: '{"X":"1"}', sizes: '2' };
    expect({ ...Server.from(data, { source: 'text' }) }).toStrictEqual({
      port: 8080,
      home: 'a.example',
      origin: Point.from({ X: 1 }),
      sizes: [2],
    });
  });

  test('the first refusal ends it, with its own path and cause', () => {
    const [later, cause] = [vi.fn(), new Error('is odd')];
    const refuse = () => {
      throw cause;
    };
    const Bad = model({
      a: pipe(Number, later),
      b: pipe(Number, z.number().min(2, 'is small'), later),
      c: pipe(Number, refuse, later),
      d: pipe(JSON.parse, listOf(Point), later),
    });
    const error = errorOf(() => Bad.from({ a: 'x', b: 1, c: 1, d: '[{}]' }));
    expect(error.message.split('\n')).toEqual([
      'a: expected a number, got "x"',
      'b: is small',
      'c: is odd',
      'd[0].X: is missing',
    ]);
    expect(error.issues[2].cause).toBe(cause);
    expect(later).not.toHaveBeenCalled();
  });

  test('an absent value never reaches it', () => {
    const step = vi.fn();
    const piped = pipe(step, z.string().default('own'));
    const Lax = model({
      a: optional(piped),
      b: staticFactory(piped, { default: 'b' }),
      c: staticFactory(piped, { nullable: true }),
    });
    expect({ ...Lax.from({ a: ' ', b: null, c: null }, { source: 'text' }) }).toEqual({ b: 'b', c: null });
    const Strict = model({ a: piped, b: piped, c: pipe(z.string().default('own'), step) });
    expect(linesOf(() => Strict.from({ b: null }))).toEqual(['a: is missing', 'b: has no value', 'c: is missing']);
    expect(step).not.toHaveBeenCalled();
  });

  test('null reaches it where it is a choice of the first step', () => {
    const piped = pipe(oneOf('a', null), (choice) => choice ?? 'none');
    const Both = model({ a: piped, b: staticFactory(piped, { nullable: true }) });
    expect({ ...Both.from({ a: null, b: null }) }).toEqual({ a: 'none', b: null });
  });

  test("a secret's issue does not quote what a later step got", () => {
    const Login = model({ pin: staticFactory(pipe(String, trim, Number), { secret: true }) });
    expect(linesOf(() => Login.from({ pin: 'hunter2' }))).toEqual(['pin: is not valid (the value is secret)']);
  });
});

test('a step before a model that has a secret does not quote its data', () => {
  const Login = attributes({ user: String, password: staticFactory(String, { secret: true }) });
  const parsed = pipe(String, JSON.parse, listOf(Login));
  const { issues } = errorOf(() => readAs(parsed, '[{"password":hunter2}]'));
  expect(issues).toStrictEqual([{ path: ['value'], message: 'is not valid (the value may hold a secret)' }]);
  expect(linesOf(() => readAs(parsed, '[{"password":"hunter2"}]'))).toEqual(['value[0].user: is missing']);
  expect(linesOf(() => attributes({ logins: parsed }).from('hunter2'))).toEqual(['expected an object, got a string']);
});

test('a form has an issue for nested names where the first step expects parts', () => {
  const Search = attributes({ tags: optional(pipe(listOf(String), Set)), at: optional(pipe(JSON.parse, Point)) });
  expect(linesOf(() => Search.from(new URLSearchParams('tags[]=a&at.X=1')))).toEqual([
    expect.stringMatching(/^.{0,2}tags.*qs/),
  ]);
});

test('a function gets one argument and no receiver', () => {
  const [first, second] = [vi.fn(() => 1), vi.fn()];
  readAs(pipe(first, second), 'a');
  expect([first.mock.calls, second.mock.calls]).toEqual([[['a']], [[1]]]);
  expect([...first.mock.contexts, ...second.mock.contexts]).toEqual([undefined, undefined]);
});

test('the rejection of an async step goes nowhere when the next step refuses its promise', async () => {
  const unhandled = vi.fn();
  process.on('unhandledRejection', unhandled);
  const piped = pipe((raw) => Promise.reject(new Error(raw)), Number);
  expect(linesOf(() => piped('a'))).toEqual(['expected a number, got a Promise']);
  await sleep(5);
  process.off('unhandledRejection', unhandled);
  expect(unhandled).not.toHaveBeenCalled();
});

test('it is a function that can be called, and can be a step', () => {
  const count = pipe(pipe(String, trim), pipe(Number));
  expect([' 1', '2 '].map(count)).toEqual([1, 2]);
  expect(linesOf(() => count('x'))).toEqual(['expected a number, got "x"']);
});

test("the source 'json' holds for the data, but text that a step has given may be converted", () => {
  const json = { source: 'json' };
  expect(linesOf(() => readAs(pipe(Number, z.int()), '1', json))).toEqual(['value: expected a number, got "1"']);
  expect(linesOf(() => readAs(pipe(JSON.parse, Point), '{"X":"1"}', json))).toEqual([
    'value.X: expected a number, got "1"',
  ]);
  expect(
    readAs(
      pipe(String, (text) => text.replace('px', ''), Number),
      '12px',
      json,
    ),
  ).toBe(12);
});

test('as a choice, it wins where it leaves the value unchanged', () => {
  const choice = oneOf(Number, pipe(String, z.string().length(3)));
  expect(['007', '7'].map(choice)).toEqual(['007', 7]);
});

test('it is written as its last step is, or by serialize', () => {
  class Money {
    constructor(text) {
      this.cents = text * 100;
    }
  }
  const Order = attributes({
    at: pipe(String, trim, Date),
    points: pipe(JSON.parse, listOf(lazy(() => Point))),
    origin: staticFactory(pipe(String, JSON.parse, Point), { serialize: JSON.stringify }),
  });
  expect(toPlain(Order.from({ at: ' 2030-01-02', points: '[{"X":1}]', origin: '{"X":"2"}' }))).toEqual({
    at: '2030-01-02T00:00:00.000Z',
    points: [{ X: 1 }],
    origin: '{"X":2}',
  });
  const [alone, piped] = [Money, pipe(String, Money)].map((price) => attributes({ price }).from({ price: '1' }));
  expect(linesOf(() => toPlain(piped))).toEqual(linesOf(() => toPlain(alone)));
});

test('an instance that is read again gives the first step what it takes', () => {
  const Page = attributes({
    url: pipe(String, URL),
    at: pipe(String, z.coerce.date()),
    seen: pipe(z.date(), (date) => date),
    point: pipe((data) => ({ X: 0, ...data }), Point),
  });
  const page = Page.from({ url: 'http://a.example/', at: '2030-01-02', seen: new Date(0), point: { X: 5 } });
  expect(schemaOf(Page, { source: 'json' })['~standard'].validate(page)).toEqual({ value: page });
});

test('misuse names the step', () => {
  expect(() => pipe()).toThrow(new TypeError('pipe: the first step must be a factory, but it is undefined.'));
  expect(() => pipe(String, undefined)).toThrow(/^pipe, at step 2: the factory must be .* use lazy/);
});
