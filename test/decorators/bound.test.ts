import { around, bound, boundFunction, boundSelf, isBound, once, override } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

class Button {
  label = 'ok';
  handler = this.click;
  @bound click(suffix, _unused) {
    return this.label + (suffix ?? '');
  }
}

const shout = (method) =>
  function (...args) {
    return method.apply(this, args).toUpperCase();
  };

describe('on an instance method', () => {
  test('gives each instance one bound function, before its fields are set', () => {
    const [a, b] = [new Button(), new Button()];
    const { click } = a;
    expect(click('!')).toBe('ok!');
    expect(a.click).toBe(click);
    expect(a.handler).toBe(click);
    expect(b.click).not.toBe(click);
    expect([boundSelf(click), boundFunction(click)]).toEqual([a, Button.prototype.click]);
    expect(click.length).toBe(2);
  });

  test('leaves the instance and the prototype looking ordinary', () => {
    class Point {
      x = 1;
      @bound move() {}
    }
    const point = new Point();
    expect(Object.getOwnPropertyDescriptor(point, 'move')).toMatchObject({
      enumerable: false,
      writable: true,
      configurable: true,
    });
    expect(Object.keys(point)).toEqual(['x']);
    expect(point).toStrictEqual(new Point());
    expect(structuredClone(point)).toEqual({ x: 1 });
    expect(isBound(Point.prototype.move)).toBe(false);
  });

  test('a spy on the prototype sees old instances, and leaves new ones when restored', () => {
    const before = new Button();
    const spy = vi.spyOn(Button.prototype, 'click').mockReturnValue('spied');
    const during = new Button();
    expect([before.click(), during.click()]).toEqual(['spied', 'spied']);
    expect(spy.mock.contexts[0]).toBe(before);
    spy.mockRestore();
    expect([before.click(), during.click()]).toEqual(['ok', 'ok']);
  });

  test('a spy on the instance comes off cleanly', () => {
    const button = new Button();
    const { click } = button;
    const spy = vi.spyOn(button, 'click');
    expect(button.click('?')).toBe('ok?');
    expect(spy).toHaveBeenCalledWith('?');
    spy.mockRestore();
    expect(button.click).toBe(click);
  });

  test('works in either order with another decorator', () => {
    class Greeter {
      name = 'hi';
      @bound @shout outer() {
        return this.name;
      }
      @shout @bound inner() {
        return this.name;
      }
      @once @bound fresh() {
        return { name: this.name };
      }
    }
    const { outer, inner, fresh } = new Greeter();
    expect([outer(), inner()]).toEqual(['HI', 'HI']);
    expect(fresh()).toBe(fresh());
  });

  test('takes a symbol', () => {
    const key = Symbol('key');
    class Keyed {
      @bound [key]() {
        return this;
      }
    }
    const keyed = new Keyed();
    expect((0, keyed[key])()).toBe(keyed);
  });
});

describe('on a static method', () => {
  class Shape {
    @bound static create() {
      return this;
    }
  }
  class Circle extends Shape {}
  class Disc extends Circle {
    @bound static create() {
      return [super.create()];
    }
  }

  test('binds to the class that it is read from, with one identity for each', () => {
    const [shape, circle] = [Shape.create, Circle.create];
    expect([shape(), circle()]).toEqual([Shape, Circle]);
    expect(Circle.create).toBe(circle);
    expect(circle).not.toBe(shape);
    expect((0, Disc.create)()).toEqual([Disc]);
    expect(Object.keys(Shape)).toEqual([]);
  });

  test('an assignment on a subclass leaves the parent alone', () => {
    class Oval extends Shape {}
    Oval.create = () => 'oval';
    expect([Oval.create(), Shape.create()]).toEqual(['oval', Shape]);
  });

  test('is bound for static fields, and over another decorator', () => {
    class Named {
      static early = this.describe;
      @shout @bound static describe() {
        return `a ${typeof this}`;
      }
    }
    expect((0, Named.early)()).toBe('A FUNCTION');
  });

  test('stays a class method under overrides, on the parent or on the subclass', () => {
    class Ring extends Circle {}
    const descriptor = Object.getOwnPropertyDescriptor(Shape, 'create');
    const tag = (name) => (next) =>
      function () {
        return [name, next.call(this)];
      };
    const onCircle = around(Circle, 'create', tag('circle'));
    const onShape = around(Shape, 'create', tag('shape'));
    expect((0, Shape.create)()).toEqual(['shape', Shape]);
    expect((0, Ring.create)()).toEqual(['circle', ['shape', Ring]]);
    expect(boundSelf(Ring.create)).toBe(Ring);
    onShape.drop();
    onCircle.drop();
    expect(Object.getOwnPropertyDescriptor(Shape, 'create')).toEqual(descriptor);
    expect(Object.hasOwn(Circle, 'create')).toBe(false);
  });
});

describe('with inheritance', () => {
  class A {
    @bound who() {
      return `A:${this.id}`;
    }
  }

  test('super works across three levels, decorated or not', () => {
    class B extends A {
      who() {
        return `B>${super.who()}`;
      }
    }
    class C extends B {
      id = 'c';
      @bound who() {
        return `C>${super.who()}`;
      }
    }
    const { who } = new C();
    expect([who(), who()]).toEqual(['C>B>A:c', 'C>B>A:c']);
  });

  test('an undecorated override stays bound', () => {
    class B extends A {
      id = 'b';
      who() {
        return `B:${this.id}`;
      }
    }
    expect((0, new B().who)()).toBe('B:b');
  });

  test("a parent's constructor gets the final function", () => {
    class Parent extends A {
      constructor() {
        super();
        this.captured = this.who;
      }
    }
    class Child extends Parent {
      @bound who() {
        return 'child';
      }
    }
    const child = new Child();
    expect(child.captured).toBe(child.who);
    expect((0, child.captured)()).toBe('child');
  });

  test("a parent's constructor can call and override a method that only the child binds", () => {
    class Parent {
      constructor() {
        this.first = this.who();
        this.handle = override(this, 'who', function () {
          return this.first.length;
        });
      }
    }
    class Child extends Parent {
      @bound who() {
        return 'child';
      }
    }
    const child = new Child();
    expect([child.first, (0, child.who)()]).toEqual(['child', 5]);
    child.handle.drop();
    expect((0, child.who)()).toBe('child');
  });
});

test('misuse fails when the class is defined', () => {
  expect(() => {
    class Wrong {
      @bound count = 1;
    }
    return Wrong;
  }).toThrow(new TypeError("@bound on 'count': it belongs on a method, not on this field."));
  expect(() => {
    class Wrong {
      @bound #secret() {}
      reveal = () => this.#secret;
    }
    return Wrong;
  }).toThrow(/@bound on '#secret': .*#private.*bind\(this/);
  expect(() => bound(Button.prototype, 'click', {})).toThrow(/@bound on 'click': .*experimentalDecorators/);
  expect(() => bound(Button)).toThrow(/experimentalDecorators/);
});

test('binding and overriding keep any length, which Express and Mocha read', () => {
  class Handlers {
    @bound none() {}
    @bound one(_a) {}
    @bound two(_a, _b) {}
    @bound four(_a, _b, _c, _d) {}
  }
  const handlers = new Handlers();
  const names = ['none', 'one', 'two', 'four'];
  const lengths = () => names.map((name) => handlers[name].length);
  expect(lengths()).toEqual([0, 1, 2, 4]);
  for (const name of names) override(Handlers.prototype, name, (...args) => args);
  expect(names.map((name) => handlers[name](1, 2, 3))).toEqual(names.map(() => [1, 2, 3]));
  for (const name of names) override(handlers, name, () => {});
  expect(lengths()).toEqual([0, 1, 2, 4]);
});

test('a static survives a spy that calls its getter on something else', () => {
  class Factory {
    @bound static self() {
      return this;
    }
  }
  const { get } = Object.getOwnPropertyDescriptor(Factory, 'self');
  expect(get()()).toBe(Factory);
});

test('parentheses after it are named as the mistake', () => {
  expect(() => bound()).toThrow(/@bound: .*parentheses/);
});
