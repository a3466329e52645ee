import { promisify } from 'node:util';
import {
  addMethod,
  around,
  bind,
  bindAll,
  bound,
  Callable,
  lazyBound,
  once,
  override,
  traceAll,
  unbound,
  VerboseMethod,
  WeakBoundMethod,
  wrap,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

async function drain(generator) {
  const values = [];
  for await (const value of generator) values.push(value);
  return values[0];
}

/** Each makes a function that gives its first argument, and says how to get that out. */
const ORIGINALS = {
  plain: { make: () => ({ run: (a, _b) => a }).run },
  'plain, with four parameters': { make: () => ({ run: (a, _b, _c, _d) => a }).run },
  async: { make: () => async (a, _b) => a },
  generator: {
    make: () =>
      function* (a) {
        yield a;
      },
    result: drain,
  },
  'async generator': {
    make: () =>
      async function* (a, _b, _c) {
        yield a;
      },
    result: drain,
  },
  'old-style constructor': {
    make: () =>
      function (a) {
        return a;
      },
  },
  'arrow with a prototype': { make: () => Object.assign((a) => a, { prototype: {} }) },
  'with promisify.custom': { make: () => Object.assign((a, _done) => a, { [promisify.custom]: async () => 'custom' }) },
  disposable: { make: () => Object.assign((a) => a, { [Symbol.dispose]() {}, [Symbol.asyncDispose]() {} }) },
  spy: { make: () => vi.fn((a, _b) => a) },
};

function hostOf(original) {
  class Host {}
  Object.defineProperty(Host.prototype, 'run', { value: original, writable: true, configurable: true });
  return new Host();
}
const after = (patch) => (original) => {
  const host = hostOf(original);
  patch(host, original);
  return host.run;
};
/** `original` as a method under `decorator`. The inner decorator puts it in the place of the empty one. */
const decorated = (decorator) => (original) => {
  const become = () => original;
  class Host {
    @decorator @become run() {}
  }
  const host = new Host();
  return Function.prototype.bind.call(host.run, host);
};
const silent = { before() {} };

const MAKERS = {
  '@bound': decorated(bound),
  '@lazyBound': decorated(lazyBound),
  '@once': decorated(once),
  'the method that @wrap passes on': decorated(wrap((method) => method)),
  'static @bound': (original) => {
    const become = () => original;
    class Host {
      @bound @become static run() {}
    }
    return Host.run;
  },
  "@bound, under a subclass's override": (original) => {
    const become = () => original;
    class Parent {
      @bound run(_a, _b, _c) {}
    }
    class Child extends Parent {
      @become run() {}
    }
    new Parent();
    return new Child().run;
  },
  bind: (original) => bind(hostOf(original), 'run'),
  bindAll: after((host) => bindAll(host)),
  override: after((host, original) => override(host, 'run', (...args) => original(...args))),
  around: after((host) => around(host, 'run', (next) => next)),
  "around's next": (original) => {
    let found;
    around(hostOf(original), 'run', (next) => {
      found = next;
      return next;
    });
    return found;
  },
  addMethod: (original) => {
    const host = {};
    addMethod(host, 'run', original);
    return host.run;
  },
  VerboseMethod: after((host) => new VerboseMethod(host, 'run', silent)),
  'a trace that follows generators': after((host) => new VerboseMethod(host, 'run', { step() {} })),
  traceAll: after((host) => traceAll(host, silent)),
  'an override of a trace of a binding': after((host) => {
    new VerboseMethod(bindAll(host), 'run', silent);
    around(host, 'run', (next) => next);
  }),
  'a binding of a trace': (original) => bind({}, new VerboseMethod(hostOf(original), 'run', silent)),
  WeakBoundMethod: (original) => new WeakBoundMethod(globalThis, original),
  "a WeakBoundMethod's deref": (original) => new WeakBoundMethod(globalThis, original).deref(),
};

const shapeOf = (fn) => ({ length: fn.length, tag: fn[Symbol.toStringTag] });

describe.each(Object.entries(MAKERS))('%s', (_, from) => {
  test.each(Object.entries(ORIGINALS))('passes for a function: %s', async (_, { make, result = (value) => value }) => {
    const original = make();
    const made = from(original);
    const isPlainHandle = (made instanceof VerboseMethod || made instanceof WeakBoundMethod) && !shapeOf(original).tag;
    expect(shapeOf(made)).toEqual(shapeOf(original));
    if (!isPlainHandle) expect(made.constructor).toBe(original.constructor);
    expect(await result(made(7))).toBe(7);
    expect(vi.isMockFunction(made)).toBe(false);
    for (const key of [Symbol.dispose, Symbol.asyncDispose, 'mock', 'mockRestore'])
      expect(Object.hasOwn(made, key)).toBe(false);
  });
});

test.each(Object.entries(ORIGINALS))('unbound and Callable take the shape of a function: %s', (_, { make }) => {
  const original = make();
  class Task extends Callable {}
  Task.prototype.invoke = original;
  expect(shapeOf(new Task())).toEqual(shapeOf(original));
  expect(shapeOf(unbound(Task, 'invoke'))).toEqual({ ...shapeOf(original), length: original.length + 1 });
});

test('a subclass of VerboseMethod states the kind, and keeps its constructor', () => {
  class Quiet extends VerboseMethod {}
  const trace = new Quiet({ async run() {} }, 'run');
  expect([trace[Symbol.toStringTag], trace.constructor]).toEqual(['AsyncFunction', Quiet]);
});

test('@bound keeps the declared length under a decorator that forwards any arguments', () => {
  const forward = (method) =>
    function (...args) {
      return method.apply(this, args);
    };
  class Handlers {
    @forward @bound wrapped(_a, _b, _c, _d) {}
    @bound shortened(_a, _b) {}
  }
  class Short extends Handlers {
    shortened() {}
  }
  expect([new Handlers().wrapped.length, new Short().wrapped.length, new Short().shortened.length]).toEqual([4, 4, 0]);
});

describe('where the original has promisify.custom', () => {
  function setUp() {
    const lookup = (_name, done) => done(null, 'real');
    lookup[promisify.custom] = async (name) => ({ custom: name });
    return { lookup };
  }
  const run = (dns) => promisify(dns.lookup)('a');
  const fake = (_name, done) => done(null, 'fake');

  test('an override is called, under any other layer, until it is dropped', async () => {
    const dns = setUp();
    const handle = override(dns, 'lookup', fake);
    expect(await run(dns)).toBe('fake');
    around(dns, 'lookup', (next) => next);
    new VerboseMethod(dns, 'lookup', silent);
    expect(await run(dns)).toBe('fake');
    handle.drop();
    expect(await run(dns)).toEqual({ custom: 'a' });
  });

  test("an override of the prototype reaches an instance's earlier layer", async () => {
    const dns = Object.create(setUp());
    around(dns, 'lookup', (next) => next);
    override(Object.getPrototypeOf(dns), 'lookup', fake);
    expect(await run(dns)).toBe('fake');
  });

  test("a replacement's own custom form is used", async () => {
    const dns = setUp();
    override(dns, 'lookup', Object.assign(fake.bind(null), { [promisify.custom]: async () => 'own' }));
    expect(await run(dns)).toBe('own');
  });

  test('a trace keeps the result and sees the call, and around is bypassed', async () => {
    const [dns, after] = [setUp(), vi.fn()];
    around(dns, 'lookup', () => () => expect.unreachable());
    new VerboseMethod(dns, 'lookup', { after });
    expect(await run(dns)).toEqual({ custom: 'a' });
    expect(after.mock.calls).toEqual([[{ self: dns, name: 'lookup', args: ['a'], result: { custom: 'a' } }]]);
  });
});

describe('a constructor', () => {
  function setUp() {
    class Base {
      static inherited = 'base';
    }
    class Client extends Base {
      static version = 2;
      #url;
      constructor(url) {
        super();
        this.#url = url;
        this.madeBy = new.target;
      }
      url() {
        return this.#url;
      }
    }
    return { Client, sdk: { Client } };
  }
  const wrapWith = (wrapper) => (sdk) => around(sdk, 'Client', wrapper);

  test.each([
    [
      'Reflect.construct',
      wrapWith(
        (next) =>
          function (...args) {
            return Reflect.construct(next, args, new.target);
          },
      ),
    ],
    [
      'a wrapper for any function',
      wrapWith(
        (next) =>
          function (...args) {
            return next.apply(this, args);
          },
      ),
    ],
    ['a trace', (sdk) => new VerboseMethod(sdk, 'Client', silent)],
  ])('serves new, extends and instanceof under %s, twice over', (_, patch) => {
    const { sdk, Client } = setUp();
    const handles = [patch(sdk), patch(sdk)];
    const Patched = sdk.Client;
    class Admin extends Patched {}
    for (const handle of [...handles, handles[0]]) {
      const [client, admin] = [new Patched('a'), new Admin('b')];
      expect([client.url(), client.madeBy, admin.url(), admin.madeBy]).toEqual(['a', Client, 'b', Admin]);
      expect([client instanceof Client, new Client() instanceof Patched, admin instanceof Admin]).not.toContain(false);
      handle.drop();
    }
    expect([Patched.name, Patched.length, Patched.version, Patched.inherited]).toEqual(['Client', 1, 2, 'base']);
    expect(sdk.Client).toBe(Client);
  });

  test('may be wrapped by a subclass or an arrow, and replaced by another class', () => {
    const { sdk, Client } = setUp();
    around(sdk, 'Client', (Next) => (url) => new Next(`${url}!`));
    around(
      sdk,
      'Client',
      (Next) =>
        class extends Next {
          extra() {
            return 'extra';
          }
        },
    );
    expect([new sdk.Client('a').url(), new sdk.Client('a') instanceof Client]).toEqual(['a!', true]);
    class Fake {
      url() {
        return 'fake';
      }
    }
    override(sdk, 'Client', Fake);
    expect([new sdk.Client().url(), new sdk.Client() instanceof sdk.Client]).toEqual(['fake', true]);
  });

  test('shares its static fields with the original', () => {
    const { sdk, Client } = setUp();
    for (const _ of [1, 2]) around(sdk, 'Client', (next) => next);
    class Admin extends sdk.Client {}
    Client.version++;
    sdk.Client.version++;
    Admin.version = 0;
    expect([Client.version, sdk.Client.version, Admin.version]).toEqual([4, 4, 0]);
  });

  test('is seen by the hooks, whether it is built in or old-style', () => {
    function Point(x) {
      this.x = x;
    }
    const [host, after] = [{ Map, Point }, vi.fn()];
    traceAll(host, { after }, { include: ['Map', 'Point'] });
    const made = [new host.Map([[1, 2]]), new host.Point(3)];
    expect([made[0].get(1), made[1].x, made[1] instanceof Point]).toEqual([2, 3, true]);
    expect(after.mock.calls.map(([{ self, result }]) => [self, result])).toEqual(made.map((each) => [host, each]));
  });
});
