import { EventEmitter } from 'node:events';
import {
  attributes,
  attributesOf,
  bound,
  definingClass,
  isOverridden,
  Model,
  membersOf,
  mix,
  mixin,
  mro,
  staticFactory,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { collect } from '../support/gc.js';

abstract class Entity {
  constructor(id, label) {
    Object.assign(this, { id, label });
  }
  save() {
    return ['Entity'];
  }
  static table() {
    return 'entities';
  }
}
const Counted = mixin(function Counting(Base) {
  return class extends Base {
    #saves = 0;
    static counted = true;
    @bound saves() {
      return this.#saves;
    }
    save() {
      this.#saves++;
      return ['Counted', ...super.save()];
    }
  };
});
const Audited = mixin(
  [Counted],
  (Base) =>
    class Audited extends Base {
      save() {
        return ['Audited', ...super.save()];
      }
      static table() {
        return `audited ${super.table()}`;
      }
    },
);
class Order extends mix(Entity, Audited) {}

test('the chain is real classes, with one this, #private fields, super, statics and arguments', () => {
  const order = new Order(1, 'a');
  expect([order.save(), (0, order.saves)(), { ...order }]).toEqual([
    ['Audited', 'Counted', 'Entity'],
    1,
    { id: 1, label: 'a' },
  ]);
  expect([Order.table(), Order.counted]).toEqual(['audited entities', true]);
});

test('instanceof knows each mixin', () => {
  const Unused = mixin((Base) => class extends Base {});
  expect([Counted, Audited, Entity, Unused].map((each) => new Order() instanceof each)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect([null, undefined, 1, {}, Order, Object.create(null)].some((each) => each instanceof Counted)).toBe(false);
});

test('the same mixins on the same base give the same class, and another base another', () => {
  class Sub extends Entity {}
  expect(Audited(Entity)).toBe(mix(Entity, Counted, Audited));
  expect(mix(Entity, Counted, Counted)).toBe(Counted(Entity));
  expect(mix(Entity)).toBe(Entity);
  expect(mix(Order, Counted, Audited)).toBe(Order);
  expect(Counted(Sub)).not.toBe(Counted(Entity));
  expect(mro(Counted(Sub))).toEqual([Counted, Sub, Entity]);
});

test('a mixin that a factory applies by hand is not applied again', () => {
  const ByHand = mixin((Base) => class extends Counted(Base) {});
  expect(mro(mix(Entity, ByHand, Counted))).toEqual([ByHand, Counted, Entity]);
});

test('the cache keeps no base alive', async () => {
  const applied = () => {
    class Temporary {}
    mix(Temporary, Audited);
    return new WeakRef(Temporary);
  };
  const ref = applied();
  await collect(8);
  expect(ref.deref()).toBeUndefined();
});

test('the base may be EventEmitter, Error or Object', () => {
  const heard = [];
  new (mix(EventEmitter, Counted))().on('e', (value) => heard.push(value)).emit('e', 1);
  const error = new (mix(Error, Counted))('failed', { cause: 2 });
  expect([heard, error instanceof Error, error.message, error.cause, error.saves()]).toEqual([
    [1],
    true,
    'failed',
    2,
    0,
  ]);
  expect(mro(mix(Object, Counted))).toEqual([Counted]);
});

test('attributes may be declared inside mixins, in either form', () => {
  const Dated = mixin(
    (Base) =>
      class extends Base {
        @staticFactory(Date) at = new Date(0);
      },
  );
  const Sized = mixin((Base) => class extends attributes({ size: Number }, Base) {});
  class Post extends mix(Model, Dated, Sized) {
    @staticFactory(String) title!: string;
  }
  class Feed extends mix(EventEmitter, Sized, Dated) {}
  expect({ ...Post.from({ size: '1', title: 'a' }) }).toEqual({ at: new Date(0), size: 1, title: 'a' });
  expect([[...attributesOf(Post).keys()], [...attributesOf(Feed).keys()]]).toEqual([
    ['at', 'size', 'title'],
    ['size', 'at'],
  ]);
  expect(+Feed.from({ size: 1, at: '1970-01-02' }).at).toBe(864e5);
  expect(() => Post.from({ at: 1 })).toThrow(/^at: .*\nsize: .*\ntitle: /);
});

test('introspection sees mixins as themselves', () => {
  const order = new Order();
  expect(mro(Order)).toEqual([Order, Audited, Counted, Entity]);
  expect([definingClass(order, 'save'), definingClass(order, 'saves'), definingClass(Order, 'counted')]).toEqual([
    Audited,
    Counted,
    Counted,
  ]);
  expect([undefined, Counted, Audited].map((base) => isOverridden(order, 'save', base))).toEqual([true, true, false]);
  expect(membersOf(Order).map(({ name }) => name)).toEqual(['table', 'counted']);
});

describe('the name of a mixin', () => {
  test("is its factory's, else its class's, else where it is defined", () => {
    const Tagged = (Base) => class extends Base {};
    const anonymous = mixin(
      (Base) =>
        class extends Base {
          @bound run() {}
        },
    );
    for (const _ of ['before it is applied', 'after']) {
      expect([mixin(Tagged).name, mixin((Base) => class Named extends Base {}).name]).toEqual(['Tagged', 'Named']);
      expect(anonymous.name.split(/:\d+$/)).toEqual([`mixin@${import.meta.url.split('/').at(-1)}`, '']);
      expect(anonymous(Entity).name).toBe(anonymous.name);
    }
  });

  test('shows in a stack trace', () => {
    const Failing = (Base) =>
      class extends Base {
        constructor() {
          super();
          this.stack = new Error().stack;
        }
      };
    expect(new (mix(Entity, mixin(Failing)))().stack).toMatch(/at new Failing /);
  });
});

test.each([
  [() => mix(Entity, Order), /mix: Order is not a mixin.*mixin\(/],
  [() => mix(Entity, undefined), /mix: undefined is not a mixin/],
  [() => mixin([Entity], (Base) => class extends Base {}), /Entity is not a mixin/],
  [() => mixin(Order), /mixin: Order is a class/],
  [() => mixin([Counted]), /the factory must be a function/],
  [() => mix(Counted, Audited), /Counting is a mixin, .*base must be a class/],
  [() => mix(undefined, Counted), /the base must be a class/],
  [() => new (class extends Counted {})(), /Counting: a mixin is not a class/],
  ...[() => class {}, () => {}, () => Counted(Object), (Base) => Object.getPrototypeOf(Base)].map((factory) => [
    () => mixin(factory)(Entity),
    /must return a new class that extends/,
  ]),
])('misuse is a TypeError that names the fix: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});
