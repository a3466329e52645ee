// A model of another release works as a factory and nested in toPlain. Any other use works or throws.

import { inspect } from 'node:util';
import * as current from 'boundkit';
import { describe, expect, test } from 'vitest';
import { importRelease } from '../support/releases.js';

const first = await importRelease('first');
const latest = await importRelease('latest');

/** What `use` gives, or `fallback` if it refuses with a `TypeError`. */
function resultOr(fallback, use) {
  try {
    return use();
  } catch (error) {
    expect(error).toBeInstanceOf(TypeError);
    return fallback;
  }
}

describe.each([
  ['the first release', 'this one', first, current],
  ['this release', 'the first', current, first],
  ['the latest release', 'this one', latest, current],
  ['this release', 'the latest', current, latest],
])('a model of %s, used by %s', (_, __, own, other) => {
  @own.discriminator('kind')
  class Shape extends own.Model {}
  @own.variant('dot', 'point')
  class Dot extends own.attributes({ size: Number }, Shape) {
    @own.staticFactory(Date) at = new Date(0);
  }
  @own.variant('blank')
  class _Blank extends Shape {}
  const data = { kind: 'point', size: 1, at: '1970-01-01T00:00:00.000Z' };

  test('is a factory, with its issues, and is written when nested', () => {
    const Wall = other.attributes({ one: Shape, all: other.listOf(Shape), more: own.listOf(own.lazy(() => Dot)) });
    const wall = { one: data, all: [data], more: [data] };
    expect(other.toPlain(Wall.from(wall))).toEqual(wall);
    expect(() => Wall.from({ ...wall, all: [{ kind: 'dot' }] })).toThrow('all[0].size: is missing');
  });

  test.each([
    ['toPlain', () => other.toPlain(Shape.from(data)), data],
    ['toPlain of a bare variant', () => other.toPlain(Shape.from({ kind: 'blank' })), { kind: 'blank' }],
    ['attributesOf', () => [...other.attributesOf(Dot).keys()], ['size', 'at']],
    ['schemaOf', () => other.schemaOf(Shape)['~standard'].validate(data).value.size, 1],
    ['a map over it', () => other.attributes({ more: Number }, Dot).from({ ...data, more: '2' }).more, 2],
    ['a map over its Model', () => other.attributes({ more: Number }, own.Model).from({ more: '2' }).more, 2],
    ['its entry in a map', () => other.attributes({ more: own.staticFactory(Number) }).from({ more: '2' }).more, 2],
    [
      'a decorator on it',
      () => {
        class More extends Dot {
          @other.staticFactory(Number) more = 0;
        }
        return More.from({ ...data, more: '2' }).more;
      },
      2,
    ],
    [
      'a variant of it',
      () => {
        const Ring = other.variant('ring')(class extends Shape {});
        return Shape.from({ kind: 'ring' }) instanceof Ring;
      },
      true,
    ],
    [
      'a discriminator on it',
      () => {
        const Root = other.discriminator('type')(class extends own.Model {});
        const Leaf = other.variant('leaf')(class extends Root {});
        return Root.from({ type: 'leaf' }) instanceof Leaf;
      },
      true,
    ],
  ])('%s works whole, or throws a TypeError', (_, use, whole) => {
    expect(resultOr(whole, use)).toEqual(whole);
  });
});

test('the first release does not write a secret that it knows nothing of', () => {
  const login = current.attributes({ token: current.staticFactory(String, { secret: true }) }).from({ token: 'a' });
  expect(first.toPlain([login])).toEqual([{}]);
  expect(() => first.toPlain(login)).toThrow(/two releases/);
});

test('what the first release cannot do for its model is refused', () => {
  const Point = first.attributes({ at: Date });
  const point = Point.from({ at: '1970-01-01' });
  const { jsonSchema } = current.schemaOf(current.attributes({ point: Point }))['~standard'];
  for (const use of [
    () => current.copyOf(point),
    () => current.fromValues(Point, {}),
    () => current.toPlain(point, { passThrough: [Date] }),
    () => jsonSchema.input({ target: 'draft-07' }),
  ]) {
    expect(use).toThrow(/release/);
  }
});

// The first release has none of these functions and options.
describe.each([
  ['the latest release', 'this one', latest, current],
  ['this release', 'the latest', current, latest],
])('a model of %s, used by the newer functions of %s', (_, __, own, other) => {
  class Login extends own.attributes({ port: Number, token: own.optional(String, { secret: true }) }) {
    static roundTrip = true;
  }
  const data = { port: '80', unknown: 1 };
  const Holder = other.attributes({ login: Login });
  const inputSchema = (copy, cls) => copy.schemaOf(cls)['~standard'].jsonSchema.input({ target: 'draft-07' });

  test.each([
    ['alone', Login, data],
    ['in a record', other.recordOf(Login), { a: data }],
    ['as a choice', other.oneOf(Number, Login), data],
    ['in an optional attribute', other.optional(Login), data],
  ])('keeps what it read when it is nested %s', (_, factory, value) => {
    expect(other.toPlain(other.attributes({ value: factory }).from({ value }))).toEqual({ value });
  });

  test('never shows its secret unasked', () => {
    const holder = Holder.from({ login: { ...data, token: 'hunter2' } });
    for (const show of [() => JSON.stringify(other.toPlain(holder)), () => JSON.stringify(holder)])
      expect(resultOr('', show)).not.toContain('hunter2');
    expect(inspect(holder)).not.toContain('hunter2');
  });

  const withToken = { login: { ...data, token: 'a' } };
  test.each([
    ['copyOf', () => own.toPlain(other.copyOf(Login.from(data), { port: 81 })), { port: 81, unknown: 1 }],
    ['copyOf its holder', () => other.toPlain(other.copyOf(Holder.from({ login: data }))), { login: data }],
    ['fromValues', () => other.fromValues(Login, { port: 81 }).port, 81],
    ['toPlain with secrets', () => other.toPlain(Holder.from(withToken), { secrets: true }), withToken],
    ['JSON Schema', () => inputSchema(other, Login), inputSchema(own, Login)],
    ['JSON Schema of its holder', () => inputSchema(other, Holder), inputSchema(own, own.attributes({ login: Login }))],
  ])('%s works whole, or throws a TypeError', (_, use, whole) => {
    expect(resultOr(whole, use)).toEqual(whole);
  });
});
