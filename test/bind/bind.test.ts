import { runInNewContext } from 'node:vm';
import { bind, bindAll, bound, boundSelf, Callable, isBound, unbound } from 'boundkit';
import { describe, expect, test } from 'vitest';

const key = Symbol('key');
class Base {
  onOpen() {
    return ['base', this];
  }
  onClose() {
    return this;
  }
  [key]() {
    return this;
  }
  get trap() {
    throw new Error('A getter ran.');
  }
}
class Form extends Base {
  onOpen() {
    return ['form', this];
  }
  render() {
    return this;
  }
}
const boundNames = (target) => Reflect.ownKeys(target).filter((name) => isBound(target[name]));

describe('bind', () => {
  test('gives the same function for a name or its function, and writes nothing', () => {
    const form = Object.freeze(new Form());
    expect(bind(form, 'render')()).toBe(form);
    expect(bind(form, 'render')).toBe(bind(form, Form.prototype.render));
    expect(bind(new Form(), 'render')).not.toBe(bind(form, 'render'));
    expect(bind(form, key)()).toBe(form);
  });

  test('returns one of our bound functions as it is', () => {
    class View {
      @bound draw() {}
    }
    const view = new View();
    expect(bind(view, 'draw')).toBe(view.draw);
    expect(bind({}, view.draw)).toBe(view.draw);
  });

  test('names its misuse', () => {
    expect(() => bind(null, 'x')).toThrow(new TypeError('bind: the target must be an object, but it is null.'));
    expect(() => bind({ x: 1 }, 'x')).toThrow(/bind: 'x' must be a method.*a number/);
    expect(() => bind({}, 5)).toThrow(/a name or a function/);
  });
});

describe('bindAll', () => {
  test('binds the nearest definition of each method, and runs no getter', () => {
    const form = new Form();
    expect(bindAll(form)).toBe(form);
    expect(boundNames(form)).toEqual(['onOpen', 'render', 'onClose', key]);
    expect((0, form.onOpen)()[0]).toBe('form');
    expect(Object.keys(form)).toEqual([]);
  });

  test('changes nothing the second time, even on an object frozen since', () => {
    const form = bindAll(new Form());
    const descriptors = Object.getOwnPropertyDescriptors(form);
    expect(Object.getOwnPropertyDescriptors(bindAll(Object.freeze(form))).render.value).toBe(descriptors.render.value);
  });

  test('filters by names and RegExps, global ones too', () => {
    expect(boundNames(bindAll(new Form(), { include: [/^on/g, key] }))).toEqual(['onOpen', 'onClose', key]);
    expect(boundNames(bindAll(new Form(), { include: [/^on/], exclude: ['onOpen'] }))).toEqual(['onClose']);
    expect(boundNames(bindAll(new Form(), { include: [] }))).toEqual([]);
  });

  test("binds a plain object's methods, keeping their flags, and a class's statics", () => {
    const api = bindAll({
      self() {
        return this;
      },
    });
    expect((0, api.self)()).toBe(api);
    expect(Object.keys(api)).toEqual(['self']);
    class Registry {
      static self() {
        return this;
      }
    }
    class Sub extends bindAll(Registry) {}
    expect([boundSelf(Registry.self), (0, Sub.self)()]).toEqual([Registry, Sub]);
    expect(() => bindAll(Registry.prototype)).toThrow(/bindAll: .*prototype/);
  });

  test('leaves alone what binding would only damage', () => {
    class Task extends Callable {
      invoke() {}
    }
    const fields = {
      arrow: () => {},
      cls: Form,
      client: Object.assign(function () {}, { get() {} }),
      task: new Task(),
      render: 1,
    };
    const form = bindAll(Object.assign(new Form(), fields));
    for (const [name, value] of Object.entries(fields)) expect(form[name]).toBe(value);
  });

  test("stops before another realm's Object.prototype", () => {
    expect(boundNames(bindAll(runInNewContext('new (class { run() {} })')))).toEqual(['run']);
  });

  test('checks everything before it changes anything', () => {
    const api = Object.defineProperty({ first() {} }, 'fixed', { value() {} });
    expect(() => bindAll(api)).toThrow(/bindAll: 'fixed' .*frozen.*bind\(/);
    expect(isBound(api.first)).toBe(false);
    expect(() => bindAll(Object.freeze(new Form()))).toThrow(TypeError);
    expect(() => bindAll(new Form(), { include: ['rendr'] })).toThrow(/'rendr'/);
    expect(() => bindAll(new Form(), { exclude: 'render' })).toThrow(/exclude must be a list/);
  });
});

describe('unbound', () => {
  test('takes the receiver first, and keeps to the class named', () => {
    expect(unbound(String, 'toLowerCase')('ABC')).toBe('abc');
    expect(unbound(Array, 'join')([1, 2], '+')).toBe('1+2');
    expect(unbound(Base, 'onOpen')(new Form())[0]).toBe('base');
  });

  test('names its misuse', () => {
    expect(() => unbound({}, 'x')).toThrow(/unbound: .*a class/);
    expect(() => unbound(String, 'nope')).toThrow(/unbound: 'nope'/);
  });
});

test('bindAll leaves an arrow whose source has a comment before its body', () => {
  const arrows = new Function('return { a: x /* ( */ => x, b: async /* c */ (x) => x, c /* => */ () {} }')();
  const { a, b, c } = arrows;
  bindAll(arrows);
  expect([arrows.a === a, arrows.b === b, arrows.c === c]).toEqual([true, true, false]);
});
