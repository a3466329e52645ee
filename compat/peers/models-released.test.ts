// A model of another release works as a factory and nested in toPlain. Any other use works or throws.

import * as current from 'boundkit';
import { describe, expect, test } from 'vitest';
import * as released from './released/boundkit.min.js';

describe.each([
  ['the first release', 'this one', released, current],
  ['this release', 'the first', current, released],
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
    let result = whole;
    try {
      result = use();
    } catch (error) {
      expect(error).toBeInstanceOf(TypeError);
    }
    expect(result).toEqual(whole);
  });
});

test('the first release does not write a secret that it knows nothing of', () => {
  const login = current.attributes({ token: current.staticFactory(String, { secret: true }) }).from({ token: 'a' });
  expect(released.toPlain([login])).toEqual([{}]);
  expect(() => released.toPlain(login)).toThrow(/two releases/);
});

test('what the first release cannot do for its model is refused', () => {
  const Point = released.attributes({ at: Date });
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
