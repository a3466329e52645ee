import {
  around,
  bind,
  bindAll,
  bound,
  boundFunction,
  boundSelf,
  definingClass,
  describeMember,
  isBound,
  isOverridden,
  lazyBound,
  mix,
  mixin,
  once,
  override,
  unwrap,
  VerboseMethod,
  wrap,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

const tag = (name) => (next) =>
  function (...args) {
    return [name, next.apply(this, args)];
  };

// `@wrap` binds in the same way, so it must pass the same tests.
describe.each([
  ['@lazyBound', lazyBound],
  ['@wrap', wrap((method) => (value) => method(value))],
])('%s', (decoratorName, lazy) => {
  function setUp() {
    class Store {
      @lazy self(_value) {
        return this;
      }
      @lazy static owner() {
        return this;
      }
    }
    return Store;
  }

  test('binds to what it is read from, with one identity for each, and adds nothing', () => {
    const Store = setUp();
    const store = Object.freeze(new Store());
    const readers = [store, new Store(), new Proxy(store, {}), Object.create(store)];
    for (const reader of readers) {
      expect((0, reader.self)()).toBe(reader);
      expect(reader.self).toBe(reader.self);
      expect(Reflect.ownKeys(reader)).toEqual([]);
    }
    class Sub extends Store {}
    expect([(0, Store.owner)(), (0, Sub.owner)()]).toEqual([Store, Sub]);
  });

  test('is a plain method on the prototype, before and after the first instance', () => {
    const Store = setUp();
    const { self } = Store.prototype;
    const store = new Store();
    expect([Store.prototype.self, isBound(self), Object.keys(Store.prototype)]).toEqual([self, false, []]);
    expect(self.call(store)).toBe(store);
  });

  test('is understood by introspection and by bind', () => {
    const Store = setUp();
    const store = new Store();
    expect([isBound(store.self), boundFunction(store.self)]).toEqual([true, Store.prototype.self]);
    expect(boundSelf(store.self)).toBe(store);
    expect(unwrap(store.self)).toBe(unwrap(Store.prototype.self));
    expect([bind(store, 'self'), bind(store, Store.prototype.self)]).toEqual([store.self, store.self]);
    expect([isOverridden(store, 'self'), definingClass(store, 'self')]).toEqual([false, Store]);
    expect(describeMember(store, 'self')).toEqual({ name: 'self', kind: 'method', own: false, bound: true });
    expect(Reflect.ownKeys(bindAll(store))).toEqual([]);
  });

  test.each(['012', '210', '120'])('super works, whichever class is constructed first: %s', (order) => {
    class A {
      @lazy who() {
        return this.id;
      }
    }
    class B extends A {
      who() {
        return `B>${super.who()}`;
      }
    }
    class C extends B {
      @once @lazy who() {
        return `C>${super.who()}`;
      }
    }
    const made = [];
    for (const at of order) made[at] = Object.assign(new [A, B, C][at](), { id: at });
    expect(made.map((each) => isBound(each.who))).toEqual([true, false, true]);
    expect(made.map((each) => each.who())).toEqual(['0', 'B>1', 'C>B>2']);
    expect([isOverridden(made[2], 'who'), definingClass(made[2], 'who')]).toEqual([true, C]);
  });

  test("is bound in a parent's constructor for the first instance of a subclass that decorates it too", () => {
    const hide = (method) =>
      function () {
        return method.call(this);
      };
    class View {
      constructor() {
        this.early = this.draw;
      }
      @lazy draw() {}
    }
    class Chart extends View {
      @lazy draw() {
        return ['chart', this];
      }
    }
    class Pie extends Chart {
      @hide @lazy draw() {
        return ['pie', this];
      }
    }
    class Plain extends View {
      draw() {}
    }
    for (const [cls, name] of [
      [Pie, 'pie'],
      [Chart, 'chart'],
      [Pie, 'pie'],
    ]) {
      const view = new cls();
      expect([(0, view.early)()[0], (0, view.early)()[1] === view, view.early]).toEqual([name, true, view.draw]);
    }
    expect(isBound(new Plain().early)).toBe(false);
  });

  test('works in every class that a mixin makes', () => {
    class Base {
      self() {}
    }
    const Selfish = mixin(
      (Parent) =>
        class extends Parent {
          @lazy self() {
            return this;
          }
        },
    );
    for (const cls of [Base, class extends Base {}, Object].map((each) => mix(each, Selfish))) {
      const made = new cls();
      expect((0, made.self)()).toBe(made);
    }
    expect(isBound(new Base().self)).toBe(false);
  });

  test('is bound for fields, under a parent that freezes, and either side of @bound', () => {
    class Value {
      constructor() {
        Object.freeze(this);
      }
    }
    class Money extends Value {
      @lazy self() {
        return this;
      }
    }
    class Eager {
      @bound self() {}
    }
    class Lazy extends Eager {
      early = this.other;
      @lazy self() {
        return this;
      }
      @lazy other() {}
    }
    class Again extends Money {}
    for (const made of [new Money(), new Lazy(), new Again()]) expect((0, made.self)()).toBe(made);
    expect(isBound(new Lazy().early)).toBe(true);
  });

  test('can be assigned over, on an instance or on the prototype', () => {
    const Store = setUp();
    const [store, other, saved] = [new Store(), new Store(), Store.prototype.self];
    const before = other.self;
    store.self = () => 'own';
    Store.prototype.self = function () {
      return [this];
    };
    expect([store.self(), (0, other.self)()[0] === other]).toEqual(['own', true]);
    Store.prototype.self = saved;
    expect(other.self).toBe(before);
  });

  test('stays bound to each reader under overrides of the instance and the prototype', () => {
    const Store = setUp();
    const store = new Store();
    const [proxy, before] = [new Proxy(store, {}), store.self];
    const handles = [store, store, Store.prototype].map((target, at) => around(target, 'self', tag(at)));
    for (const reader of [store, proxy]) {
      const result = reader.self.call(new Store());
      expect(result).toEqual([1, [0, [2, store]]]);
      expect(result[1][1][1]).toBe(reader);
    }
    for (const handle of handles) handle.drop();
    expect([store.self, Reflect.ownKeys(store)]).toEqual([before, []]);
  });

  test('stays bound to an heir of an instance under an override', () => {
    const heir = Object.create(new (setUp())());
    around(heir, 'self', (next) => next);
    expect((0, heir.self)()).toBe(heir);
  });

  test('is traced by its bound method', () => {
    const [store, before] = [new (setUp())(), vi.fn()];
    expect(new VerboseMethod(store.self, { before })).toBe(store.self);
    expect((0, store.self)()).toBe(store);
    expect(before).toHaveBeenCalledOnce();
  });

  test('survives overrides of prototypes that come before the first instance', () => {
    const Store = setUp();
    class Sub extends Store {}
    const handles = [Store, Store, Sub].map((cls, at) => around(cls.prototype, 'self', tag(at)));
    const sub = new Sub();
    expect((0, sub.self)()).toEqual([2, [1, [0, sub]]]);
    for (const handle of handles.reverse()) {
      handle.drop();
      expect(boundSelf(sub.self)).toBe(sub);
    }
    expect((0, sub.self)()).toBe(sub);
  });

  test('survives a spy on the prototype that comes before the first instance', () => {
    const Store = setUp();
    class Sub extends Store {
      @lazy self() {
        return super.self();
      }
    }
    const spy = vi.spyOn(Sub.prototype, 'self');
    (0, new Sub().self)();
    expect(spy).toHaveBeenCalledOnce();
    spy.mockRestore();
    const sub = new Sub();
    expect((0, sub.self)()).toBe(sub);
  });

  test('takes a spy on the instance, and an override of a static', () => {
    const Store = setUp();
    const store = new Store();
    const spy = vi.spyOn(store, 'self');
    expect(store.self(1)).toBe(store);
    expect(spy).toHaveBeenCalledWith(1);
    spy.mockRestore();
    using _handle = override(Store, 'owner', () => 'fake');
    expect([Reflect.ownKeys(store), Store.owner()]).toEqual([[], 'fake']);
  });

  test('names its misuse', () => {
    const refusal = (text) => new RegExp(`^${decoratorName} on ${text}`);
    expect(
      () =>
        class {
          @lazy count = 1;
        },
    ).toThrow(refusal("'count': it belongs on a method"));
    expect(
      () =>
        class {
          @lazy #secret() {}
          reveal = () => this.#secret;
        },
    ).toThrow(refusal("'#secret': .*bind\\(this"));
    const Frozen = setUp();
    Object.freeze(Frozen.prototype);
    expect(() => new Frozen()).toThrow(refusal("'self': the class is frozen"));
  });
});

test('without metadata, a method that is hidden from its decorator and overrides another is refused', () => {
  let initializer;
  class Parent {
    run() {}
  }
  class Child extends Parent {
    run() {}
  }
  const context = { kind: 'method', name: 'run', addInitializer: (each) => (initializer = each) };
  lazyBound(() => 'hidden', context);
  expect(() => initializer.call(new Child())).toThrow(/@lazyBound on 'run': .*above the method's other decorators/);
});
