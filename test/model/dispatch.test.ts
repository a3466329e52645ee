import { attributes, discriminator, listOf, Model, mapOf, staticFactory, toPlain, variant } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { linesOf, pathsOf } from './issues.js';

@discriminator('type')
abstract class Duid extends Model {
  static unknownKeys = 'reject';
}
@variant('LL', 3)
class LL extends Duid {
  @staticFactory(String) address!: string;
}
@variant('LLT')
class LLT extends LL {
  @staticFactory(Number) time!: number;
}
@variant('EN')
@discriminator('vendor')
abstract class EN extends Duid {}
@variant(9)
class Nine extends EN {}

test('from picks the subclass at the root, in fields and in collections', () => {
  class Pool extends attributes({ one: Duid, deep: mapOf(listOf(Duid)) }) {}
  const pool = Pool.from({
    one: { type: 3, address: 'a' },
    deep: {
      x: [
        { type: 'LLT', address: 'a', time: 1 },
        { type: 'EN', vendor: 9 },
      ],
    },
  });
  expect([pool.one, ...pool.deep.get('x')].map((each) => each.constructor)).toEqual([LL, LLT, Nine]);
  expect(LL.from({ type: 'LLT', address: 'a', time: 1 })).toBeInstanceOf(LLT);
});

test('a variant built directly needs no tag, and writes its first', () => {
  class Custom extends LL {}
  expect(toPlain(new LL({ address: 'a' }))).toEqual({ type: 'LL', address: 'a' });
  expect(toPlain(Nine.from({}))).toEqual({ type: 'EN', vendor: 9 });
  expect(EN.from({ vendor: 9 })).toBeInstanceOf(Nine);
  expect(Custom.from(toPlain(new Custom({ address: 'a' })))).toBeInstanceOf(Custom);
});

test('toPlain writes the tag that was read', () => {
  expect(toPlain(Duid.from({ type: 3, address: 'a' })).type).toBe(3);
  expect(toPlain(new LL({ type: 3, address: 'a' })).type).toBe(3);
});

test.each([
  [() => Duid.from({ Type: 'LL' }), 'type: is missing (found "Type"); expected one of "LL", 3, "LLT", "EN"'],
  [() => Duid.from({ type: '3' }), 'type: "3" is not a known tag; expected one of "LL", 3, "LLT", "EN"'],
  [() => Duid.from({ type: 'toString' }), /^type: "toString" is not a known tag/],
  [() => Duid.from({ type: ['LL'] }), /^type: a list is not a known tag/],
  [() => Duid.from({ type: 'EN' }), 'vendor: is missing; expected one of 9'],
  [() => Duid.from(null), 'expected an object, got null'],
  [() => LLT.from({ type: 'LL' }), 'type: "LL" is a tag of LL, which does not extend LLT; expected one of "LLT"'],
  [() => Nine.from({ type: 'LL' }), /^type: "LL" is a tag of LL, which does not extend Nine/],
  [() => new LL({ type: 'LLT', address: 'a' }), /^type: "LLT" is a tag of LLT: .*from/],
])('a bad tag is an issue: %#', (build, line) => {
  expect(linesOf(build)).toEqual([typeof line === 'string' ? line : expect.stringMatching(line)]);
});

test("a variant's problems and its parent's come in one error", () => {
  expect(pathsOf(() => Duid.from({ type: 'LLT', extra: 1 }))).toEqual(['address', 'time', 'extra']);
});

test('the plain calls work, and so does a variant defined after the first build', () => {
  class Shape extends attributes({ kind: String }) {}
  new Shape({ kind: 'early' });
  expect(discriminator('kind')(Shape)).toBe(Shape);
  expect(linesOf(() => Shape.from({ kind: 'dot' }))[0]).toMatch(/none is defined/);
  const Dot = variant('dot')(class extends Shape {});
  expect(Shape.from({ kind: 'dot' })).toStrictEqual(new Dot({ kind: 'dot' }));
});

describe('fallback', () => {
  @discriminator('kind', { fallback: () => Other })
  class Resource extends Model {}
  @variant('Pod')
  class Pod extends Resource {}
  class Other extends Resource {}

  test('takes an unknown tag, and toPlain keeps it', () => {
    const other = Resource.from({ kind: 'Widget' });
    expect([other.constructor, toPlain(other), toPlain(Other.from({}))]).toEqual([Other, { kind: 'Widget' }, {}]);
    expect(Resource.from({ kind: 'Pod' })).toBeInstanceOf(Pod);
  });

  test('takes nothing else', () => {
    const builds = [
      () => Resource.from({}),
      () => Resource.from({ kind: {} }),
      () => Pod.from({ kind: 'Widget' }),
      () => Other.from({ kind: 'Pod' }),
    ];
    expect(builds.map(pathsOf)).toEqual(builds.map(() => ['kind']));
  });

  test('may be the class itself, but no stranger', () => {
    const Open = discriminator('kind', { fallback: () => Open })(class extends Model {});
    expect(toPlain(Open.from({ kind: 'any' }))).toEqual({ kind: 'any' });
    const Wrong = discriminator('kind', { fallback: () => Other })(class extends Model {});
    expect(() => Wrong.from({ kind: 'any' })).toThrow(/fallback must return/);
  });
});

test('a duplicate tag fails at definition, and registers nothing', () => {
  expect(() => variant('new', 'LL')(class Twin extends Duid {})).toThrow(/Twin: the tag "LL" is already taken by LL/);
  expect(() => variant('new', 'new')(class Twin extends Duid {})).toThrow(TypeError);
  expect(pathsOf(() => Duid.from({ type: 'new' }))).toEqual(['type']);
});

test.each([
  [() => variant(), /variant: each tag/],
  [() => variant(true), /variant: each tag/],
  [() => variant('a')(class Lone extends Model {}), /Lone: .*@discriminator/],
  [() => discriminator(1), /the key must be a string/],
  [() => discriminator('a', { fallback: LL }), /fallback must be/],
  [() => discriminator('a')(class {}), /extends Model/],
  [() => discriminator('a')(Duid), /already/],
  [() => discriminator('type')(class extends LL {}), /already/],
  [
    () =>
      class extends Model {
        @variant('a') field = 1;
      },
    /@variant on 'field': .*class/,
  ],
])('misuse is a TypeError: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});

test('an instance of another variant is not read as data', () => {
  expect(linesOf(() => LLT.from(new LL({ address: 'a' })))).toEqual([
    expect.stringMatching(/instance of LL .*toPlain/),
  ]);
});

test('a tag that is an attribute too is supplied by a variant built directly', () => {
  @discriminator('kind')
  class Shape extends Model {
    @staticFactory(String) kind!: string;
  }
  @variant('dot', 'point')
  class Dot extends Shape {}
  expect([new Dot({}).kind, Shape.from({ kind: 'point' }).kind]).toEqual(['dot', 'point']);
});

test("a nested class's wrong fallback is a TypeError, not an issue with the data", () => {
  const Wrong = discriminator('kind', { fallback: () => LL })(class extends Model {});
  expect(() => attributes({ nested: Wrong }).from({ nested: { kind: 'any' } })).toThrow(TypeError);
});

test('the key of a discriminator that is added after the first build is a known key', () => {
  class Late extends attributes({ size: Number }) {
    static unknownKeys = 'reject';
  }
  class Big extends Late {}
  const data = { kind: 'big', size: 1 };
  expect(linesOf(() => new Big(data))).toEqual(['kind: is not a known key']);
  discriminator('kind')(Late);
  variant('big')(Big);
  expect(Late.from(data)).toBeInstanceOf(Big);
  expect(linesOf(() => new Big({ kinds: 'big', size: 1 }))).toEqual([
    'kinds: is not a known key (did you mean "kind"?)',
  ]);
});
