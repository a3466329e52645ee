import { cached, forget, once, wrap } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

const symbol = Symbol('member');

/** A decorator from elsewhere, which hides the method that it wraps. */
const opaque = (method) =>
  function (...args) {
    return method.apply(this, args);
  };

class Base {
  @cached get getter() {
    return {};
  }
  @cached method(..._) {
    return {};
  }
  @cached({ key: (query) => query.id }) keyed(_) {
    return {};
  }
  @cached [symbol]() {
    return {};
  }
  @cached #secret(_) {
    return {};
  }
  @opaque @cached hidden() {
    return {};
  }
  @once connect() {
    return {};
  }
  @once #login() {
    return {};
  }
  @cached static shared() {
    return {};
  }
  plain() {}
  callSecret(argument) {
    return this.#secret(argument);
  }
  callLogin() {
    return this.#login();
  }
}

class Sub extends Base {
  @cached get getter() {
    return { inner: super.getter };
  }
  @cached({ key: (query) => query.name.toLowerCase() }) keyed(query) {
    return { inner: super.keyed(query) };
  }
  @cached connect() {
    return { inner: super.connect() };
  }
  innerGetter() {
    return super.getter;
  }
  innerKeyed(query) {
    return super.keyed(query);
  }
  innerConnect() {
    return super.connect();
  }
}

const READS = {
  getter: (o) => o.getter,
  'super.getter': (o) => o.innerGetter(),
  'method()': (o) => o.method(),
  'method(undefined)': (o) => o.method(undefined),
  'method(1)': (o) => o.method(1),
  'method(1, Base)': (o) => o.method(1, Base),
  'keyed(a)': (o) => o.keyed({ id: 1, name: 'a' }),
  'keyed(b)': (o) => o.keyed({ id: 2, name: 'b' }),
  'super.keyed(1)': (o) => o.innerKeyed({ id: 1 }),
  symbol: (o) => o[symbol](),
  '#secret(1)': (o) => o.callSecret(1),
  '#secret(2)': (o) => o.callSecret(2),
  hidden: (o) => o.hidden(),
  connect: (o) => o.connect(),
  'once connect': (o) => o.innerConnect(),
  'once #login': (o) => o.callLogin(),
};

/** The reads whose results `action` drops. Those of another object, and of the class, must stay. */
function droppedBy(action) {
  const [object, other] = [new Sub(), new Sub()];
  const readAll = (o) => Object.values(READS).map((read) => read(o));
  const readOthers = () => [...readAll(other), Sub.shared()];
  const [before, others] = [readAll(object), readOthers()];
  action(object);
  const after = readAll(object);
  expect(readOthers().filter((result) => !others.includes(result))).toEqual([]);
  return Object.keys(READS).filter((_, index) => after[index] !== before[index]);
}

test('with no name, it drops all that @cached holds, and none of @once', () => {
  const expected = Object.keys(READS).filter((name) => !name.startsWith('once'));
  expect(droppedBy((object) => forget(object))).toEqual(expected);
  expect(droppedBy((object) => forget(object, undefined))).toEqual(expected);
});

const ROWS = [
  [['getter'], ['getter', 'super.getter']],
  [['method'], ['method()', 'method(undefined)', 'method(1)', 'method(1, Base)']],
  [['keyed'], ['keyed(a)', 'keyed(b)', 'super.keyed(1)']],
  [[symbol], ['symbol']],
  [['#secret'], ['#secret(1)', '#secret(2)']],
  [['hidden'], ['hidden']],
  [['connect'], ['connect', 'once connect']],
  [['#login'], ['once #login']],
  [['method', undefined], ['method(undefined)']],
  [['method', 1], ['method(1)']],
  [['method', 1, Base], ['method(1, Base)']],
  [['method', '1'], []],
  [['method', 1, Base, 2], []],
  [['#secret', 2], ['#secret(2)']],
  [['#login', 'any argument'], ['once #login']],
  [
    ['keyed', { id: 1, name: 'B' }],
    ['keyed(b)', 'super.keyed(1)'],
  ],
];

test.each(ROWS)('given %o, it drops %o', (args, expected) => {
  expect(droppedBy((object) => forget(object, ...args))).toEqual(expected);
});

test('it does nothing where there are no results yet', () => {
  for (const [args] of ROWS) expect(forget(new Sub(), ...args)).toBeUndefined();
  for (const target of [{}, Object.create(null), () => {}, Sub.prototype]) expect(forget(target)).toBeUndefined();
  expect(forget(Sub, 'shared')).toBeUndefined();
});

test('a key that throws, at any level, drops nothing', () => {
  const action = (object) => expect(() => forget(object, 'keyed', { id: 1 })).toThrow(/toLowerCase/);
  expect(droppedBy(action)).toEqual([]);
});

test('it runs no getter', () => {
  const getter = vi.fn();
  class Lazy {
    @cached get a() {
      return getter();
    }
    get b() {
      return getter();
    }
  }
  forget(new Lazy());
  forget(new Lazy(), 'a');
  expect(() => forget(new Lazy(), 'b')).toThrow(TypeError);
  expect(getter).not.toHaveBeenCalled();
});

test('it finds a method that was borrowed from another class', () => {
  const object = { alias: Base.prototype.method };
  const results = [object.alias()];
  forget(object);
  results.push(object.alias());
  forget(object, 'alias');
  expect(new Set([...results, object.alias(), object.alias()]).size).toBe(3);
});

test('it finds members with no decorator metadata', () => {
  const bare = (decorator) => (method, context) => decorator(method, { ...context, metadata: undefined });
  class Old {
    @bare(once) a() {
      return {};
    }
    @wrap((method) => method) @bare(once) b() {
      return {};
    }
    @bare(cached) get c() {
      return {};
    }
  }
  const old = new Old();
  const readAll = () => [old.a(), old.b(), old.c];
  const forgetAll = () => ['a', 'b', 'c'].map((name) => forget(old, name));
  forgetAll();
  const results = [...readAll(), ...readAll()];
  forgetAll();
  expect(new Set([...results, ...readAll()]).size).toBe(6);
});

describe.each([
  ['everything', cached, (object) => forget(object)],
  ['a name', cached, (object) => forget(object, 'load')],
  ['arguments', cached, (object) => forget(object, 'load', 1)],
  ['@once', once, (object) => forget(object, 'load')],
])('a pending result, forgotten by %s,', (_, decorator, drop) => {
  class Loader {
    pending = [];
    @decorator load(_id) {
      this.meanwhile?.();
      return new Promise((resolve, reject) => this.pending.push({ resolve, reject }));
    }
  }

  test('reaches its callers, and does not come back', async () => {
    const loader = new Loader();
    const old = loader.load(1);
    drop(loader);
    loader.pending[0].resolve('old');
    expect(await old).toBe('old');
    expect(loader.load(1)).not.toBe(old);
  });

  test('leaves its successor when it rejects', async () => {
    const loader = new Loader();
    const old = loader.load(1);
    drop(loader);
    const successor = loader.load(1);
    loader.pending[0].reject(new Error('old'));
    await expect(old).rejects.toThrow('old');
    expect(loader.load(1)).toBe(successor);
  });

  test('is not kept where the method is still running', () => {
    const loader = new Loader();
    loader.meanwhile = () => drop(loader);
    expect(loader.load(1)).not.toBe(loader.load(1));
  });
});

test.each([
  [[new Sub(), 'plain'], /^forget: 'plain' has neither @cached nor @once/],
  [[new Sub(), 'absent'], /^forget: 'absent' has neither/],
  [[new Sub(), '#absent'], /^forget: '#absent' has neither/],
  [[new Sub(), 'shared'], /^forget: 'shared' has neither.*static.*pass the class/],
  [[Sub, 'method'], /^forget: 'method' has neither/],
  [[new Sub(), 0], /^forget: the name must be a string or a symbol/],
  [[new Sub(), undefined, 1], /^forget: the name must be a string or a symbol/],
  [[undefined], /^forget: the target must be an object/],
])('it names misuse %#', (args, message) => {
  expect(() => forget(...args)).toThrow(TypeError);
  expect(() => forget(...args)).toThrow(message);
});
