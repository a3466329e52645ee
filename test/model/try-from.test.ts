import { AttributeError, attributes, contextOf, discriminator, lazy, listOf, Model, tryFrom, variant } from 'boundkit';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, inBothForms, linesOf } from './issues.js';

class Point extends attributes({ x: Number }) {}

inBothForms((model) => {
  const Server = model({ port: Number, home: URL, points: listOf(Point) });

  test('good data gives a value alone', () => {
    const data = { port: '80', home: 'http://a.example/', points: [] };
    expect(tryFrom(Server, data)).toStrictEqual({ value: Server.from(data) });
  });

  test('bad data gives every issue, with no cause', () => {
    expect(tryFrom(Server, { home: 'nowhere', points: [{ x: 'a' }] })).toStrictEqual({
      issues: [
        { path: ['port'], message: 'is missing' },
        { path: ['home'], message: 'Invalid URL' },
        { path: ['points', 0, 'x'], message: 'expected a number, got "a"' },
      ],
    });
  });

  test.each([undefined, null, 'text', [], new Map()])('%o is bad data', (data) => {
    expect(tryFrom(Server, data).issues).toEqual(errorOf(() => Server.from(data)).issues);
  });
});

test('it takes what from takes: options, a form and an instance', () => {
  const Scaled = attributes({ x: (raw) => raw * contextOf() });
  const point = Point.from({ x: 1 });
  expect(tryFrom(Scaled, { x: 2 }, { context: 3 }).value.x).toBe(6);
  expect(tryFrom(Point, { x: '1' }, { source: 'json' }).issues).toHaveLength(1);
  expect(tryFrom(Point, new URLSearchParams('x=1')).value).toEqual(point);
  expect(tryFrom(Point, point, { source: 'json' }).value).toBe(point);
  expect([{ x: 1 }].map(tryFrom.bind(undefined, Point))).toEqual([{ value: point }]);
});

test("it calls the class's own from, which chooses the variant", () => {
  class Shape extends Model {
    static from({ type, ...data }) {
      if (type === 'old') throw new AttributeError([{ path: ['type'], message: 'is withdrawn' }]);
      return super.from({ kind: type, ...data });
    }
  }
  const Dot = variant('dot')(class extends discriminator('kind')(Shape) {});
  expect(tryFrom(Shape, { type: 'dot' }).value).toBeInstanceOf(Dot);
  expect(tryFrom(Shape, { type: 'old' }).issues).toEqual([{ path: ['type'], message: 'is withdrawn' }]);
});

test('no stack is captured, and a later from has one again', () => {
  const stacks = [];
  class Watched extends Point {
    static from(data) {
      const error = errorOf(() => super.from(data));
      stacks.push(typeof error.stack);
      throw error;
    }
  }
  tryFrom(Watched, {});
  tryFrom(Watched, null);
  errorOf(() => Watched.from({}));
  expect(stacks).toEqual(['undefined', 'undefined', 'string']);
});

test('a fault of the program throws', () => {
  class Buggy extends Model {
    oops = JSON.parse('{');
  }
  const withOne = (factory) => () => tryFrom(attributes({ a: factory }), { a: 'a' });
  expect(() => tryFrom(Buggy, {})).toThrow(SyntaxError);
  expect(withOne(lazy(() => undefined))).toThrow(/^lazy: /);
  expect(withOne(z.string().refine(async () => true))).toThrow(/the schema is async/);
  expect(withOne((raw) => tryFrom(Date, raw))).toThrow(/^tryFrom: the class must be one that extends Model/);
  expect(() => tryFrom(Point, {}, { source: 'form' })).toThrow(/^tryFrom: source must be/);
});

test('inside a factory, its issues stay out of the outer build', () => {
  const Lenient = attributes({ points: listOf((raw) => tryFrom(Point, raw).value ?? null), n: Number });
  expect(Lenient.from({ points: [{}, { x: 1 }], n: 1 }).points).toEqual([null, { x: 1 }]);
  expect(linesOf(() => Lenient.from({ points: [{}] }))).toEqual(['n: is missing']);
});
