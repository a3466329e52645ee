import { addMethod, around, bindAll, bound, describeMember, override, traceAll, VerboseMethod } from 'boundkit';
import { describe, expect, test } from 'vitest';

const tag = (name) => (next) =>
  function (...args) {
    return `${name}(${next.apply(this, args)})`;
  };
const supplied = (name) => (name === 'findMany' ? () => 'rows' : undefined);

const PROXIES = {
  'falls back from its target': () => new Proxy({}, { get: (target, name) => target[name] ?? supplied(name) }),
  'keeps what is assigned elsewhere': () => {
    const assigned = new Map();
    return new Proxy(
      {},
      { get: (_, name) => assigned.get(name) ?? supplied(name), set: (_, name, value) => !!assigned.set(name, value) },
    );
  },
  // As Prisma's does.
  'reports descriptors without values, and remembers what was ever written': () => {
    const written = new Set();
    return new Proxy(
      {},
      {
        get: (target, name) => (written.has(name) ? target[name] : supplied(name)),
        has: (_, name) => !!supplied(name),
        ownKeys: () => ['findMany'],
        getOwnPropertyDescriptor: (_, name) =>
          supplied(name) && { writable: true, enumerable: true, configurable: true },
        defineProperty: (target, name, property) =>
          !!written.add(name) && Reflect.defineProperty(target, name, property),
      },
    );
  },
};

describe.each(Object.entries(PROXIES))('a Proxy that %s', (_, create) => {
  test.each(['012', '021', '102', '120', '201', '210'])('is overridden, and restored in the order %s', (order) => {
    const user = create();
    const keys = Reflect.ownKeys(user);
    const handles = [0, 1, 2].map((at) => around(user, 'findMany', tag(at)));
    for (const at of order) {
      expect(user.findMany()).toBe(
        handles.reduce((text, { active }, id) => (active ? `${id}(${text})` : text), 'rows'),
      );
      handles[at].drop();
    }
    expect([user.findMany(), Reflect.ownKeys(user)]).toEqual(['rows', keys]);
  });

  test('is traced by name', () => {
    const [user, seen] = [create(), []];
    using _all = traceAll(user, { after: ({ result }) => seen.push(result) }, { include: ['findMany'] });
    expect([user.findMany(), seen]).toEqual(['rows', ['rows']]);
  });
});

test('a Proxy that ignores writes is refused, with advice that works', () => {
  const behind = {};
  const user = new Proxy(behind, { get: (_, name) => supplied(name) });
  expect(() => override(user, 'findMany', () => 'fake')).toThrow(/Proxy that ignores.*Object\.create\(target\)/);
  expect(Reflect.ownKeys(behind)).toEqual([]);
  const heir = Object.create(user);
  around(heir, 'findMany', tag('a'));
  expect(heir.findMany()).toBe('a(rows)');
});

describe("a module's exports", () => {
  const bundled = Object.defineProperties(
    {},
    { __esModule: { value: true }, join: { get: () => () => 'real', enumerable: true } },
  );

  test.each([
    ['a namespace', () => import('data:text/javascript,export function join() {}')],
    ["esbuild's CommonJS", () => bundled],
  ])('are refused, with what can be patched: %s', async (_, load) => {
    const exports = await load();
    const refusal = /a module's exports cannot be patched.*'join'.*prototype.*default export/;
    expect(() => override(exports, 'join', () => '')).toThrow(refusal);
    expect(() => new VerboseMethod(exports, 'join')).toThrow(refusal);
  });

  test('are patched where they are plain properties, as in the CommonJS of tsc', () => {
    const exports = { __esModule: true, join: () => 'real' };
    override(exports, 'join', () => 'fake');
    expect(exports.join()).toBe('fake');
  });
});

describe('the advice for a frozen object works', () => {
  const fake = () => 'fake';

  test('for an inherited or a @bound method', () => {
    class Job {
      run() {}
      @bound stop() {}
    }
    const job = Object.freeze(new Job());
    for (const name of ['run', 'stop']) {
      expect(() => override(job, name, fake)).toThrow(/frozen.*Patch its prototype/);
      override(Job.prototype, name, fake);
      expect(job[name]()).toBe('fake');
    }
  });

  test.each([
    ['its own method', Object.freeze({ run() {} })],
    ['a frozen prototype', Object.freeze(Object.create(Object.freeze({ run() {} })))],
  ])('for %s', (_, frozen) => {
    expect(() => override(frozen, 'run', fake)).toThrow(/frozen.*Object\.create\(target\)/);
    const heir = Object.create(frozen);
    override(heir, 'run', fake);
    expect(heir.run()).toBe('fake');
  });
});

test('override and addMethod never send a property back to each other', () => {
  const target = {
    size: 1,
    get lazy() {
      return 1;
    },
  };
  for (const name of ['size', 'lazy']) {
    expect(() => override(target, name, () => {})).toThrow(/must be a method(?!.*addMethod)/);
    expect(() => addMethod(target, name, () => {})).toThrow(/already exists(?!.*override)/);
  }
});

test.each([Object.freeze, Object.seal, Object.preventExtensions])('@bound names @lazyBound after %o', (lock) => {
  class Value {
    constructor() {
      lock(this);
    }
  }
  class Money extends Value {
    @bound format() {}
  }
  expect(() => new Money()).toThrow(/^@bound on 'format': .*frozen.*@lazyBound/);
});

describe('a static that binds can be stubbed by assignment, and assigned back', () => {
  function setUp() {
    class Shape {
      @bound static create() {
        return this;
      }
    }
    class Circle extends Shape {}
    return { Shape, Circle, Disc: class extends Circle {} };
  }

  test.each(['Shape', 'Circle'])('on %s', (which) => {
    const classes = setUp();
    const cls = classes[which];
    const [before, saved] = [Object.getOwnPropertyDescriptor(cls, 'create'), cls.create];
    for (const stub of [() => 'first', undefined, () => 'last']) {
      cls.create = stub;
      expect([cls.create, classes.Disc.create]).toEqual([stub, stub]);
    }
    expect(describeMember(cls, 'create')).toMatchObject({ kind: 'method', bound: false });
    cls.create = saved;
    expect(Object.getOwnPropertyDescriptor(cls, 'create')).toEqual(before);
    for (const each of Object.values(classes)) expect((0, each.create)()).toBe(each);
  });

  test('after bindAll, and with an override of the stub in between', () => {
    class Registry {
      static self() {
        return this;
      }
    }
    class Sub extends bindAll(Registry) {}
    const saved = Registry.self;
    Registry.self = () => 'stub';
    const handle = around(Registry, 'self', tag('a'));
    expect(Sub.self()).toBe('a(stub)');
    handle.drop();
    Registry.self = saved;
    expect((0, Sub.self)()).toBe(Sub);
  });
});

test('an accessor that is assigned to while it is patched works again after the drop, with that value', () => {
  let handler = () => 'first';
  const socket = {
    get onmessage() {
      return handler;
    },
    set onmessage(value) {
      handler = value;
    },
  };
  const before = Object.getOwnPropertyDescriptor(socket, 'onmessage');
  const handle = override(socket, 'onmessage', () => 'patched');
  socket.onmessage = () => 'second';
  handle.drop();
  expect([Object.getOwnPropertyDescriptor(socket, 'onmessage'), handler()]).toEqual([before, 'second']);
});
