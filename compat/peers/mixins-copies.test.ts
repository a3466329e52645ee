// Plain functions and families, between two copies of this release, and between it and earlier ones.

import * as current from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { importRelease } from '../support/releases.js';

vi.resetModules();
const second = await import('boundkit');

class Root {}
const empty = () =>
  function Empty(Base) {
    return class extends Base {};
  };

test('one function is one mixin in two copies', () => {
  const [first, next] = [empty(), empty()];
  expect(second.mix).not.toBe(current.mix);
  expect(second.mixin(first)).toBe(current.mixin(first));
  expect(second.mixin([first], next)).toBe(current.mixin([first], next));
  expect(second.mix(current.mix(Root, first), first)).toBe(second.mix(Root, first));
});

test('a function that returned its argument in one copy counts as applied in another', () => {
  const unchanged = vi.fn((Base) => Base);
  class Base {}
  class Sub extends current.mix(Base, unchanged) {}
  expect(second.mix(Sub, unchanged)).toBe(Sub);
  expect(unchanged).toHaveBeenCalledOnce();
});

describe.each([
  ['another copy', second],
  ['the first release', await importRelease('first')],
  ['the latest release', await importRelease('latest')],
])('with %s', (_, other) => {
  test.each([
    ['this one', current],
    ['that one', other],
  ])('a family works there, whose members are made by %s', (__, maker) => {
    const Sized = current.mixinFamily(function Sizing() {
      return maker.mixin(empty());
    });
    const Boxed = other.mixin([Sized(1)], empty());
    const cls = other.mix(Root, Sized(1), Boxed);
    expect(current.mix(Root, Boxed)).toBe(cls);
    expect([other.mro(cls), new cls() instanceof Sized]).toEqual([[Boxed, Sized(1), Root], true]);
    expect(() => other.mix(cls, Sized(2))).toThrow(/two members of one family, \(1\) and \(2\)/);
    expect(() => other.mix(Root, Sized)).toThrow('Sizing is');
  });

  test('a plain function can be under its mixins, and over them', () => {
    const [under, over] = [empty(), empty()];
    const Middle = other.mixin([current.mixin(under)], empty());
    const cls = current.mix(other.mix(Root, Middle), under, over);
    expect(other.mro(cls)).toEqual([current.mixin(over), Middle, current.mixin(under), Root]);
  });

  test('a function can return a class that its mixins made', () => {
    const Inner = other.mixin(empty());
    const Outer = current.mixin((Base) => other.mix(Base, Inner));
    const cls = current.mix(Root, Outer);
    expect([other.mro(cls), other.mix(cls, Inner, Outer)]).toEqual([[Outer, Inner, Root], cls]);
  });
});
