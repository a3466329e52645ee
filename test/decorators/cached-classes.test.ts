import 'boundkit/reflect';
import {
  around,
  attributes,
  bound,
  Callable,
  cached,
  copyOf,
  forget,
  isOverridden,
  lazyBound,
  Model,
  mix,
  mixin,
  override,
  staticFactory,
  toPlain,
  traceAll,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

function defineBox() {
  class Box {
    side = 2;
    @cached get area() {
      return [this.side ** 2];
    }
    @cached scaled(by) {
      return [this.side * by];
    }
  }
  return Box;
}

/** Checks that `read` gives one result until `target` is forgotten, and then one other. */
function expectCached(target, read) {
  const first = read();
  expect(read()).toBe(first);
  forget(target);
  expect(read()).not.toBe(first);
  expect(read()).toBe(read());
}

describe('where it works', () => {
  test('on statics, where each class has its own results', () => {
    class Base {
      @cached static get table() {
        return [this];
      }
      @cached static column(name) {
        return [this, name];
      }
    }
    class Sub extends Base {}
    const keys = Reflect.ownKeys(Base);
    const { table } = Base;
    expect([Sub.table[0], Base.column('id')[0], Sub.column('id')[0]]).toEqual([Sub, Base, Sub]);
    expectCached(Sub, () => Sub.table);
    expectCached(Sub, () => Sub.column('id'));
    expect(Base.table).toBe(table);
    expect(Reflect.ownKeys(Base)).toEqual(keys);
  });

  test('on #private members', () => {
    class Vault {
      @cached get #seal() {
        return {};
      }
      @cached #open(_code) {
        return {};
      }
      @cached static #plan() {
        return {};
      }
      seal = () => this.#seal;
      open = () => this.#open(1);
      plan = () => Vault.#plan();
    }
    const vault = new Vault();
    expectCached(vault, vault.seal);
    expectCached(vault, vault.open);
    expectCached(Vault, vault.plan);
  });

  test.each(['freeze', 'seal', 'preventExtensions'])('after Object.%s, before or after the first read', (lock) => {
    const Box = defineBox();
    const early = Object[lock](new Box());
    expectCached(early, () => early.area);
    expectCached(early, () => early.scaled(3));
    const late = new Box();
    const { area } = late;
    expect(Object[lock](late).area).toBe(area);
    expectCached(late, () => late.scaled(3));
  });

  test("from a parent's constructor, and on a Callable", () => {
    class Parent extends Callable {
      early = this.id;
    }
    class Child extends Parent {
      @cached get id() {
        return {};
      }
      @cached invoke(_) {
        return {};
      }
    }
    const child = new Child();
    expect(child.id).toBe(child.early);
    expectCached(child, () => child(1));
  });

  test('in a mixin, on each base', () => {
    const Loud = mixin((Base) => {
      return class extends Base {
        @cached get words() {
          return [`${super.words}!`];
        }
      };
    });
    const speaking = (sound) =>
      class {
        get words() {
          return sound;
        }
      };
    const [cat, dog] = [speaking('meow'), speaking('woof')].map((Base) => new (mix(Base, Loud))());
    expect([cat.words, dog.words]).toEqual([['meow!'], ['woof!']]);
    expectCached(cat, () => cat.words);
    expectCached(dog, () => dog.words);
  });

  test.each([
    ['@bound', bound],
    ['@lazyBound', lazyBound],
  ])('beside %s, in either order', (_, binding) => {
    class Shop {
      @binding @cached above(item) {
        return [this, item];
      }
      @cached @binding below(item) {
        return [this, item];
      }
    }
    for (const name of ['above', 'below']) {
      const shop = new Shop();
      const method = shop[name];
      const first = method('tea');
      expect([first[0] === shop, shop[name]('tea') === first]).toEqual([true, true]);
      forget(shop, name, 'tea');
      expect(method('tea')).not.toBe(first);
      expectCached(shop, () => method('tea'));
    }
  });

  test('in an override and in the super that it calls', () => {
    const Box = defineBox();
    class Crate extends Box {
      @cached get area() {
        return [super.area];
      }
      @cached scaled(by) {
        return [super.scaled(by)];
      }
      inner(by) {
        return [super.area, super.scaled(by)];
      }
    }
    const crate = new Crate();
    expect([crate.area, crate.scaled(3)]).toEqual([[[4]], [[6]]]);
    expect(crate.inner(3)[0]).toBe(crate.area[0]);
    expect(crate.inner(3)[1]).toBe(crate.scaled(3)[0]);
  });
});

describe('on a model', () => {
  test('results are neither data nor copied', () => {
    class Square extends attributes({ side: Number }) {
      @cached get area() {
        return [this.side ** 2];
      }
    }
    const square = Square.from({ side: '2' });
    expectCached(square, () => square.area);
    expect([toPlain(square), copyOf(square, { side: 3 }).area, square.area]).toEqual([{ side: 2 }, [9], [4]]);
  });

  test('no instance gets a result from a trial run', () => {
    class Link extends Model {
      @staticFactory(String) host;
      @staticFactory(String) title = `${this.#shout()} at ${this.origin}`;
      @staticFactory(Number) port;
      @cached get origin() {
        return `https://${this.host}`;
      }
      @cached #shout() {
        return String(this.host).toUpperCase();
      }
    }
    expect(() => Link.from({})).toThrow(/host.*port/s);
    expect(() => Link.from({ host: 'x', port: 'none' })).toThrow(/port/);
    const titles = ['a', 'b'].map((host) => Link.from({ host, port: 1 }).title);
    expect(titles).toEqual(['A at https://a', 'B at https://b']);
  });
});

describe('the object stays ordinary', () => {
  test('nothing shows on it, or is added to its prototype', () => {
    const Box = defineBox();
    const box = new Box();
    expect([box.area, box.scaled(1)]).toEqual([[4], [2]]);
    expect(Reflect.ownKeys(box)).toEqual(['side']);
    expect(Reflect.ownKeys(Box.prototype)).toEqual(['constructor', 'area', 'scaled']);
    expect(box).toStrictEqual(new Box());
    expect([box.scaled.name, box.scaled.length]).toEqual(['scaled', 1]);
  });

  test.each([
    ['Object.assign', (box) => Object.assign(new box.constructor(), box)],
    ['its descriptors', (box) => Object.create(Object.getPrototypeOf(box), Object.getOwnPropertyDescriptors(box))],
    ['inheritance', (box) => Object.create(box)],
    ['a proxy', (box) => new Proxy(box, {})],
  ])('an object made by %s has results of its own', (_, copy) => {
    const box = new (defineBox())();
    const { area } = box;
    const other = copy(box);
    other.side = 3;
    expect(other.area).toEqual([9]);
    expectCached(other, () => other.area);
    expect(box.area).toBe(area);
  });

  test('a proxy whose traps throw still has its results', () => {
    const refuse = () => expect.unreachable();
    const proxy = new Proxy(new (defineBox())(), { isExtensible: refuse, defineProperty: refuse, set: refuse });
    expectCached(proxy, () => proxy.area);
  });

  test('a result that is read from the prototype reaches no instance', () => {
    const Box = defineBox();
    expect([Box.prototype.area, new Box().area]).toEqual([[Number.NaN], [4]]);
  });

  test('a setter beside the getter is left as it is', () => {
    class Square {
      side = 2;
      @cached get area() {
        return this.side ** 2;
      }
      set area(area) {
        this.side = Math.sqrt(area);
        forget(this, 'area');
      }
    }
    const square = new Square();
    square.area += 5;
    expect([square.side, square.area]).toEqual([3, 9]);
  });
});

describe('the prototype keeps a getter or a method', () => {
  test('other code takes it for the original, by its shape, members and metadata', () => {
    function guarded(member) {
      Reflect.defineMetadata('role', 'admin', member);
      member.route = '/report';
    }
    class Controller {
      @cached @guarded async report(_from, _to, _format) {}
      @cached @guarded get total() {
        return 0;
      }
    }
    const { report, total } = Object.getOwnPropertyDescriptors(Controller.prototype);
    for (const standIn of [report.value, total.get])
      expect([Reflect.getMetadata('role', standIn), standIn.route]).toEqual(['admin', '/report']);
    expect([report.value.length, report.value[Symbol.toStringTag]]).toEqual([3, 'AsyncFunction']);
  });

  test('a spy sees each call, and forget reaches under it', () => {
    const Box = defineBox();
    const box = new Box();
    const spies = [vi.spyOn(Box.prototype, 'area', 'get'), vi.spyOn(Box.prototype, 'scaled')];
    forget(box, 'area');
    forget(box, 'scaled', 1);
    expectCached(box, () => box.area);
    expectCached(box, () => box.scaled(1));
    expect(spies.map((spy) => spy.mock.calls.length)).toEqual([5, 5]);
  });

  test('an override covers a result, and does not become one', () => {
    const box = new (defineBox())();
    const result = box.scaled(1);
    const handle = override(box, 'scaled', () => 'stub');
    expect([box.scaled(1), box.scaled(2), isOverridden(box, 'scaled')]).toEqual(['stub', 'stub', true]);
    handle.drop();
    expect([box.scaled(1) === result, box.scaled(2), isOverridden(box, 'scaled')]).toEqual([true, [4], false]);
  });

  test('around and a trace pass calls on to it', () => {
    const Box = defineBox();
    const box = new Box();
    const before = vi.fn();
    around(Box.prototype, 'scaled', (next) => next);
    traceAll(box, { before });
    expectCached(box, () => box.scaled(1));
    expect(before).toHaveBeenCalledTimes(5);
  });

  test('isOverridden tells a subclass from a read', () => {
    const Box = defineBox();
    class Crate extends Box {
      @cached get area() {
        return [0];
      }
    }
    const [box, crate] = [new Box(), new Crate()];
    expect([box.area, crate.area, crate.scaled(1)]).toEqual([[4], [0], [2]]);
    const answers = [isOverridden(box, 'area'), isOverridden(crate, 'area'), isOverridden(crate, 'scaled')];
    expect(answers).toEqual([false, true, false]);
  });
});
