// Plain `(Base) => class` functions, as other libraries publish them.

import { EventEmitter } from 'node:events';
import { definingClass, isOverridden, mix, mixin, mro } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { collect } from '../support/gc.js';

const newRoot = () =>
  class Root {
    visit() {
      return [];
    }
  };
const Root = newRoot();

/** A plain mixin function that adds `name` to what `visit` gives. */
const visiting = (name) => (Base) =>
  class extends Base {
    static [name] = true;
    visit() {
      return [name, ...super.visit()];
    }
  };
const [a, b, c] = ['a', 'b', 'c'].map(visiting);
const visit = (cls) => new cls().visit().join(' ');

describe('one function is one mixin', () => {
  test('however often it is listed or given to mixin', () => {
    expect(mixin(a)).toBe(mixin(a));
    expect(mixin([], a)).toBe(mixin(a));
    expect(mixin(mixin(a))).toBe(mixin(a));
    expect(mix(Root, a, mixin(a), a, mixin(a))).toBe(mixin(a)(Root));
    expect(visit(mix(class extends mix(Root, a) {}, a, b))).toBe('b a');
    expect(visit(mix(Root, mixin([a], b), mixin([mixin(a)], c)))).toBe('c b a');
  });

  test('with the same dependencies, and another with others', () => {
    expect(mixin([a, b], c)).toBe(mixin([mixin(a), b], c));
    expect(new Set([mixin(c), mixin([a], c), mixin([b], c), mixin([a, b], c), mixin([b, a], c)]).size).toBe(5);
  });

  test('if it is frozen, before its first use or after', () => {
    const early = Object.freeze(function Early(Base) {
      return visiting('early')(Base);
    });
    const late = visiting('late');
    const Late = mixin(late);
    expect(visit(mix(Root, early, Late, mixin(early), Object.freeze(late)))).toBe('late early');
  });

  test('and a function that copies or inherits its members is another', () => {
    const original = visiting('original');
    mixin(original);
    const copy = Object.defineProperties(visiting('copy'), Object.getOwnPropertyDescriptors(original));
    const heir = Object.setPrototypeOf(visiting('heir'), original);
    expect(visit(mix(Root, original, copy, heir))).toBe('heir copy original');
  });

  test('which instanceof and introspection know as mixin(fn)', () => {
    const instance = new (mix(Root, a, b))();
    expect([a, b, c].map((each) => instance instanceof mixin(each))).toEqual([true, true, false]);
    expect(mro(instance.constructor)).toEqual([mixin(b), mixin(a), Root]);
    expect(definingClass(instance, 'visit')).toBe(mixin(b));
    expect([a, b].map((each) => isOverridden(instance, 'visit', mixin(each)))).toEqual([true, false]);
  });

  test('named as any other', () => {
    function Declared(Base) {
      return class extends Base {};
    }
    const names = mro(mix(Object, Declared, visiting('x'))).map(({ name }) => name.replace(/\d+$/, ''));
    expect(names).toEqual([`mixin@${import.meta.url.split('/').at(-1)}:`, 'Declared']);
  });
});

test('a function gets the base and nothing else', () => {
  const calls = [];
  mix(Root, (...args) => {
    calls.push(args);
    return a(args[0]);
  });
  expect(calls).toEqual([[Root]]);
});

describe('a function that returns a class that other mixins made', () => {
  const both = (Base) => mix(Base, a, b);

  test('is a mixin, and so are they, once each', () => {
    const cls = mix(Root, both, a, b, c);
    expect(visit(cls)).toBe('c b a');
    expect(mro(cls)).toEqual([mixin(c), mixin(both), mixin(b), mixin(a), Root]);
    expect([both, a, b].map((each) => new cls() instanceof mixin(each))).toEqual([true, true, true]);
    expect(mix(cls, both)).toBe(cls);
    expect(visit(mix(Root, a, both))).toBe('b a');
  });

  test('leaves that class as it was', () => {
    const shared = mix(Root, a, b);
    const { name } = shared;
    expect([mix(Root, both).name, shared.name]).toEqual(['both', name]);
    expect([new shared() instanceof mixin(both), mro(shared)]).toEqual([false, [mixin(b), mixin(a), Root]]);
  });

  test("passes on the constructor's arguments", () => {
    expect(new (mix(Error, both))('failed').message).toBe('failed');
  });
});

test('a function may return a frozen class', () => {
  const frozen = (Base) => Object.freeze(a(Base));
  const cls = mix(Root, frozen);
  expect([visit(cls), new cls() instanceof mixin(frozen)]).toEqual(['a', true]);
});

describe('a function that returns its argument', () => {
  function setUp() {
    const calls = [];
    const guarded = (Base) => {
      calls.push(Base);
      return Base.guarded ? Base : visiting('guarded')(Base);
    };
    const Base = Object.freeze(class extends guarded(newRoot()) {});
    calls.length = 0;
    return { calls, guarded, Base };
  }

  test('counts as applied, for instanceof and for later mixes', () => {
    const { calls, guarded, Base } = setUp();
    expect(mix(Base, guarded)).toBe(Base);
    class Sub extends Base {}
    expect([Base, Sub, Root].map((cls) => new cls() instanceof mixin(guarded))).toEqual([true, true, false]);
    expect(visit(mix(Sub, guarded, mixin([guarded], a)))).toBe('a guarded');
    expect(calls).toEqual([Base]);
  });

  test('leaves the base itself in mro', () => {
    const { guarded, Base } = setUp();
    const before = mro(Base);
    expect(mro(mix(Base, guarded))).toEqual(before);
  });

  test('fits any order, since its place in the base is unknown', () => {
    const { guarded, Base } = setUp();
    const Later = mix(Base, a, guarded);
    expect(visit(mix(Later, mixin([guarded, a], b)))).toBe('b a guarded');
    expect(() => mix(mix(Later, b), mixin([guarded, b, a], c))).toThrow(/no order of/);
  });

  test('still gets its dependencies', () => {
    const Alias = mixin([a, b], (Base) => Base);
    const cls = mix(newRoot(), Alias);
    expect([visit(cls), new cls() instanceof Alias, mix(cls, Alias) === cls]).toEqual(['b a', true, true]);
  });
});

test('a function keeps alive neither a base nor a dependency, and is not kept by a base', async () => {
  const unchanged = (Base) => Base;
  const use = () => {
    const base = newRoot();
    const dependency = visiting('dependency');
    const passing = (Base) => Base;
    mix(base, a, unchanged);
    mix(Root, mixin([dependency], a), b);
    mix(Root, passing);
    return [base, dependency, passing].map((each) => new WeakRef(each));
  };
  const refs = use();
  await collect(8);
  expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
  expect(mix(Root, unchanged)).toBe(Root);
});

test.each([
  [() => mix(Root, Date), /^mix: Date is not a mixin/],
  [() => mix(Root, EventEmitter), /^mix: EventEmitter is not a mixin/],
  [() => mix(Root, Object.freeze(newRoot())), /^mix: Root is not a mixin/],
  [() => mix(Root, Object.create(null)), /^mix: an argument is not a mixin/],
  [() => mix(Root, [a]), /^mix: an argument is not a mixin/],
  [() => mixin(Map), /^mixin: Map is a class/],
  [() => mixin(new Array(1), a), /undefined is not a mixin/],
  [() => mix(Root, visiting), /^visiting: the function must return a new class/],
])('misuse is a TypeError that names the cause: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});

test('no function runs if a later item is refused', () => {
  const calls = [];
  expect(() => mix(Root, (Base) => calls.push(Base), Date)).toThrow(TypeError);
  expect(calls).toEqual([]);
});
