// What an installed function has from the original, and from its replacement.

import { promisify } from 'node:util';
import { around, bound, Callable, lazyBound, override, traceAll, VerboseMethod, WeakBoundMethod, wrap } from 'boundkit';
import { metadata, reflectable } from 'boundkit/reflect';
import { describe, expect, test, vi } from 'vitest';

const silent = { before() {} };
const passOn = (next) =>
  function (...args) {
    return new.target ? Reflect.construct(next, args, new.target) : next.apply(this, args);
  };

const WRAPPERS = {
  around: (target, name) => around(target, name, passOn),
  VerboseMethod: (target, name) => new VerboseMethod(target, name, silent),
  traceAll: (target, name) => traceAll(target, silent, { include: [name] }),
  'a stack of them': (target, name) => {
    new VerboseMethod(target, name, silent);
    around(target, name, passOn);
    return new VerboseMethod(target, name, silent);
  },
};

class Counter extends Callable {
  #count = 0;
  calls = 0;
  invoke() {
    this.calls++;
    return ++this.#count;
  }
  get count() {
    return this.#count;
  }
  set count(value) {
    this.#count = value;
  }
  reset() {
    this.#count = 0;
    this.calls = 0;
  }
  error() {
    return `error ${this.#count}`;
  }
}

describe.each(Object.entries(WRAPPERS))('under %s', (_, patch) => {
  test("a Callable's methods, accessors and fields act on the original", () => {
    const counter = new (class extends Counter {})();
    const app = { counter };
    patch(app, 'counter');
    app.counter.count = 5;
    expect([app.counter(), app.counter.count, app.counter.calls, app.counter.error()]).toEqual([6, 6, 1, 'error 6']);
    app.counter.reset();
    expect([counter.count, app.counter.calls, app.counter.reset]).toEqual([0, 0, app.counter.reset]);
    expect(Object.keys(app.counter)).toEqual(['calls']);

    using _later = override(counter, 'reset', function () {
      return this;
    });
    expect(app.counter.reset()).toBe(counter);
  });

  test('a weak method can still be asked whether it is alive', () => {
    const weak = new WeakBoundMethod(globalThis, () => {});
    const app = { weak };
    patch(app, 'weak');
    weak.drop();
    expect(app.weak.alive()).toBe(false);
  });

  test("a class keeps its metadata, its parent's and that of its statics", () => {
    @reflectable
    @metadata('table', 'base')
    @metadata('schema', 'public')
    class Base {
      @metadata('route', '/find') static find() {}
    }
    @reflectable
    @metadata('table', 'clients')
    class Client extends Base {
      @metadata('column', 'v') static version = 1;
      @metadata('column', 'n') name = '';
    }
    const sdk = { Client };
    patch(sdk, 'Client');
    for (const cls of [sdk.Client, class extends sdk.Client {}]) {
      expect(Reflect.getMetadataKeys(cls)).toEqual(Reflect.getMetadataKeys(Client));
      expect([
        Reflect.getMetadata('table', cls),
        Reflect.getMetadata('schema', cls),
        Reflect.getMetadata('route', cls, 'find'),
        Reflect.getMetadata('column', cls, 'version'),
        Reflect.getMetadata('column', cls.prototype, 'name'),
      ]).toEqual(['clients', 'public', '/find', 'v', 'n']);
    }
  });
});

test("an inherited member is no hook, and does not hide a member of the trace's class", () => {
  const seen = [];
  class Recorder extends VerboseMethod {
    error({ error }) {
      seen.push(error);
    }
    reset() {
      return 'the recorder';
    }
  }
  class Failing extends Counter {
    invoke() {
      throw 'failed';
    }
  }
  const app = { counter: new Failing() };
  const trace = new Recorder(app, 'counter');
  expect(() => app.counter()).toThrow('failed');
  expect([seen, app.counter.error(), trace.reset()]).toEqual([['failed'], 'error 0', 'the recorder']);
});

test("a layer over a trace is not that trace's handle", () => {
  const job = { run() {} };
  new VerboseMethod(job, 'run', silent);
  around(job, 'run', passOn);
  expect('drop' in job.run).toBe(false);
});

test.each(['run', 'method', 'find', '__proto__', ''])("around's next has the original's name: %j", (name) => {
  for (const original of [() => 1, (_a, _b, _c, _d) => 1, class {}]) {
    const target = { fn: Object.defineProperty(original, 'name', { value: name }) };
    around(target, 'fn', (next) => {
      expect([next.name, next.length]).toEqual([name, original.length]);
      return next;
    });
    expect(target.fn.name).toBe(name);
  }
});

const REPLACERS = {
  override: (target, name, replacement) => override(target, name, replacement),
  around: (target, name, replacement) => around(target, name, () => replacement),
};

function described(fn, members, entries) {
  for (const [key, value] of Object.entries(entries)) Reflect.defineMetadata(key, value, fn);
  return Object.assign(fn, members);
}
const metadataOf = (fn) =>
  Object.fromEntries(Reflect.getMetadataKeys(fn).map((key) => [key, Reflect.getMetadata(key, fn)]));

describe.each(Object.entries(REPLACERS))('a replacement by %s', (_, replace) => {
  const original = () => described((_a) => {}, { tag: 'old', kept: 1 }, { role: 'admin', path: '/' });
  const replacement = () => described(() => {}, { tag: 'new', added: 2 }, { role: 'guest', open: true });

  test('wins with its members and metadata, but not its name or length', () => {
    const target = { fn: Object.freeze(Object.defineProperty(original(), 'name', { value: 'fn' })) };
    replace(target, 'fn', replacement());
    expect([target.fn.name, target.fn.length, Object.fromEntries(Object.entries(target.fn))]).toEqual([
      'fn',
      1,
      { tag: 'new', kept: 1, added: 2 },
    ]);
    expect(metadataOf(target.fn)).toEqual({ role: 'guest', path: '/', open: true });
  });

  test('takes them from the layers above when it is dropped', () => {
    const target = { fn: original() };
    const handle = replace(target, 'fn', replacement());
    new VerboseMethod(target, 'fn', silent);
    around(target, 'fn', (next) => described(passOn(next), { added: 3 }, {}));
    new VerboseMethod(target, 'fn', silent);
    expect([target.fn.tag, metadataOf(target.fn).role]).toEqual(['new', 'guest']);
    handle.drop();
    expect([target.fn.tag, target.fn.kept, target.fn.added, target.fn.active]).toEqual(['old', 1, 3, true]);
    expect(metadataOf(target.fn)).toEqual({ role: 'admin', path: '/' });
  });

  test('loses them where a frozen object keeps the installed function', () => {
    const target = { fn: original() };
    const handle = replace(target, 'fn', replacement());
    Object.freeze(target);
    handle.drop();
    expect([target.fn.tag, 'added' in target.fn, metadataOf(target.fn)]).toEqual([
      'old',
      false,
      { role: 'admin', path: '/' },
    ]);
  });

  test('shares its fields, and what it inherits', () => {
    const counting = Object.assign(() => ++counting.calls, { calls: 0 });
    const target = { a() {}, b: new Counter() };
    replace(target, 'a', counting);
    replace(target, 'b', new Counter());
    expect([target.a(), target.a.calls, target.b(), target.b.count]).toEqual([1, 1, 1, 1]);
  });

  test('is not taken for a spy that it is', () => {
    const target = { fn() {} };
    replace(target, 'fn', vi.fn());
    expect([vi.isMockFunction(target.fn), Object.keys(target.fn)]).toEqual([false, []]);
  });

  test.each([false, true])('has its own promisify.custom run. The original has one: %s', async (hasCustom) => {
    const target = {
      fn: Object.assign((done) => done(null, 'real'), hasCustom && { [promisify.custom]: async () => 'real' }),
    };
    const handle = replace(
      target,
      'fn',
      Object.assign(() => {}, { [promisify.custom]: async () => 'own' }),
    );
    new VerboseMethod(target, 'fn', silent);
    expect(await promisify(target.fn)()).toBe('own');
    handle.drop();
    expect(await promisify(target.fn)()).toBe('real');
  });

  test('wins under a getter that binds, for every reader', async () => {
    class Editor {
      @lazyBound lazy() {}
      @wrap((method) => Object.assign(() => method(), { tag: 'old', cancel: 'kept' })) wrapped() {}
      @bound static create() {}
    }
    const [one, other] = [new Editor(), new Editor()];
    const places = [
      [one, 'lazy', one],
      [one, 'wrapped', one],
      [Editor.prototype, 'lazy', other],
      [Editor.prototype, 'wrapped', other],
      [Editor, 'create', class extends Editor {}],
    ];
    for (const [target, name, reader] of places) {
      replace(target, name, Object.assign(replacement(), { [promisify.custom]: async () => 'own' }));
      expect([reader[name].tag, metadataOf(reader[name]).role, await promisify(reader[name])()]).toEqual([
        'new',
        'guest',
        'own',
      ]);
    }
    expect([one.wrapped.cancel, other.wrapped.cancel]).toEqual(['kept', 'kept']);
  });
});

describe('a replacement class', () => {
  function setUp() {
    @metadata('table', 'base')
    class Base {}
    @metadata('table', 'clients')
    class Client extends Base {
      static version = 1;
      static describe() {
        return 'original';
      }
    }
    return { Client, sdk: { Client } };
  }
  const extend = (Parent) =>
    class extends Parent {
      static added = 'added';
      static describe() {
        return `sub of ${super.describe()}`;
      }
    };

  test.each([
    ['around', (sdk) => around(sdk, 'Client', extend)],
    ['override', (sdk) => override(sdk, 'Client', extend(sdk.Client))],
  ])("by %s has its statics, and shares the original's", (_, patch) => {
    const { sdk, Client } = setUp();
    patch(sdk);
    sdk.Client.version++;
    expect([sdk.Client.added, sdk.Client.describe(), Client.version]).toEqual(['added', 'sub of original', 2]);
    expect([Reflect.getMetadata('table', sdk.Client), 'added' in Client]).toEqual(['clients', false]);
  });

  test('has the statics of its own parent', () => {
    const { sdk } = setUp();
    class Parent {
      static version = 9;
    }
    override(sdk, 'Client', class extends Parent {});
    expect([sdk.Client.version, sdk.Client.describe()]).toEqual([9, 'original']);
  });
});
