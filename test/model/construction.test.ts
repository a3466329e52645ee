import { EventEmitter } from 'node:events';
import {
  attributes,
  attributesOf,
  classFactory,
  lazy,
  listOf,
  Model,
  override,
  staticFactory,
  toPlain,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { collect, isCollected } from '../support/gc.js';
import { linesOf, pathsOf } from './issues.js';

class Server extends Model {
  @staticFactory(String) readonly host!: string;
  @staticFactory(Number, { key: 'listen_port' }) port = 80;
  @staticFactory(String) #token = 'none';
  url = `${this.host}:${this.port}`;
  token() {
    return this.#token;
  }
}

test('data wins over initializers, which are the defaults', () => {
  const server = new Server({ host: 'a', listen_port: '8080', token: 'secret', other: 1 });
  expect({ ...server }).toEqual({ host: 'a', port: 8080, url: 'a:8080' });
  expect(Reflect.ownKeys(server)).toEqual(['host', 'port', 'url']);
  expect(server.token()).toBe('secret');
  expect([Server.from({ host: 'a' }).url, Server.from({ host: 'a' }).token()]).toEqual(['a:80', 'none']);
});

test('new takes no data to mean empty data, and from passes an instance through', () => {
  class Defaults extends attributes({ size: staticFactory(Number, { default: 1 }) }) {}
  expect([new Defaults().size, { ...new Model() }]).toEqual([1, {}]);
  expect(linesOf(() => Defaults.from(undefined))).toEqual(['expected an object, got undefined']);
  const server = new Server({ host: 'a' });
  expect(Server.from(server)).toBe(server);
});

test('the input is neither changed nor retained', async () => {
  class Mixed extends attributes({ at: Date }, Server) {}
  const built = [];
  const collected = await isCollected(() => {
    const data = Object.freeze({ host: 'a', at: new Date(5) });
    built.push(Mixed.from(data), Server.from(data));
    expect(built[0].at).not.toBe(data.at);
    return data;
  });
  expect([collected, +built[0].at]).toEqual([true, 5]);
});

describe('with inheritance', () => {
  function hierarchy() {
    const bodies = [];
    class A extends Model {
      @staticFactory(Number) a!: number;
      constructor(data) {
        super(data);
        bodies.push(['A', this.a]);
      }
    }
    class B extends attributes({ b: Number }, A) {
      constructor(data) {
        super(data);
        bodies.push(['B', this.a, this.b]);
      }
    }
    class C extends B {
      @staticFactory(Number) preset = 0;
      @staticFactory(Number) c!: number;
      constructor(data) {
        super(data);
        bodies.push(['C', this.a, this.b, this.c]);
      }
    }
    return { bodies, A, C };
  }

  test("each constructor body sees its own and its parents' attributes", () => {
    const { bodies, C } = hierarchy();
    expect(Object.keys(new C({ a: 1, b: 2, c: 3 }))).toEqual(['a', 'b', 'preset', 'c']);
    expect(bodies).toEqual([
      ['A', 1],
      ['B', 1, 2],
      ['C', 1, 2, 3],
    ]);
  });

  test.each([
    [{}, ['a', 'b', 'c']],
    [{ b: 2 }, ['a', 'c']],
    [{ a: 'x', b: 2 }, ['a', 'c']],
    [{ a: 1, b: 2, c: 'x', preset: 'x' }, ['preset', 'c']],
  ])('one error has the problems of every level, and no body runs: %j', (data, paths) => {
    const { bodies, C } = hierarchy();
    const parent = Object.getPrototypeOf(C);
    for (const _ of ['first', 'again']) expect(pathsOf(() => new C(data))).toEqual(paths);
    expect(bodies).toEqual([]);
    expect(Object.getPrototypeOf(C)).toBe(parent);
    expect(new C({ a: 1, b: 2, c: 3 }).c).toBe(3);
  });

  test("a key missing from the subclass alone stops before that subclass's body", () => {
    const { bodies, C } = hierarchy();
    expect(pathsOf(() => new C({ a: 1, b: 2 }))).toEqual(['c']);
    expect(bodies.map(([name]) => name)).toEqual(['A', 'B']);
  });

  test('an initializer that needs a bad attribute hides no problem found and invents none', () => {
    class Site extends Model {
      @staticFactory(String) host!: string;
      @staticFactory(String) title = this.host.toUpperCase();
      @staticFactory(Number) port = 80;
    }
    expect(pathsOf(() => new Site({ host: 1 }))).toEqual(['host']);
    expect(pathsOf(() => new Site({}))).toEqual(['host']);
    expect(new Site({ host: 'a' }).title).toBe('A');
  });

  test('a frozen class still builds, and still fails cleanly', () => {
    const { C } = hierarchy();
    Object.freeze(C);
    expect(pathsOf(() => new C({ b: 2, c: 3 }))).toEqual(['a']);
    expect(new C({ a: 1, b: 2, c: 3 }).a).toBe(1);
  });

  test('redeclaring replaces an attribute for that subclass alone, in either form', () => {
    const parentFactory = vi.fn((raw) => `parent ${raw}`);
    class Decorated extends Model {
      @staticFactory(parentFactory) value = 'parent default';
    }
    class Mapped extends attributes({ value: parentFactory }) {}
    for (const Parent of [Decorated, Mapped]) {
      class ByField extends Parent {
        @staticFactory(Number, { key: 'v' }) value!: number;
      }
      class ByMap extends attributes({ value: staticFactory(Number, { key: 'v' }) }, Parent) {}
      for (const Child of [ByField, ByMap]) {
        parentFactory.mockClear();
        expect({ ...new Child({ v: '1', value: 'ignored' }) }).toEqual({ value: 1 });
        expect(pathsOf(() => new Child({}))).toEqual(['v']);
        expect(parentFactory).not.toHaveBeenCalled();
      }
      expect(new Parent({ value: 1 }).value).toBe('parent 1');
    }
  });

  test('a redeclaration can give a required attribute a default', () => {
    class Local extends Server {
      @staticFactory(String) host = 'localhost';
    }
    expect(new Local({}).host).toBe('localhost');
  });

  test("a map wins over a parent's plain field", () => {
    class Parent extends Model {
      size = 1;
    }
    expect(new (attributes({ size: Number }, Parent))({ size: 2 }).size).toBe(2);
  });

  test('a #private name is a field of its own in each class', () => {
    class Proxied extends Server {
      @staticFactory(Number, { key: 'proxy_token' }) #token!: number;
      tokens() {
        return [super.token(), this.#token];
      }
    }
    expect(new Proxied({ host: 'a', token: 'x', proxy_token: 1 }).tokens()).toEqual(['x', 1]);
  });

  test('a build inside a constructor or an initializer does not disturb the outer one', () => {
    class Outer extends Model {
      @staticFactory(Number) first!: number;
      twin = this.first > 0 ? new Outer({ first: this.first - 1, last: 'inner' }) : undefined;
      @staticFactory(String) last!: string;
    }
    expect(new Outer({ first: 1, last: 'outer' })).toMatchObject({ last: 'outer', twin: { first: 0, last: 'inner' } });
  });

  test('a subclass that is let go is collected', async () => {
    const subclass = () => {
      class Temporary extends Server {}
      new Temporary({ host: 'a' });
      return new WeakRef(Temporary);
    };
    const ref = subclass();
    await collect(8);
    expect(ref.deref()).toBeUndefined();
  });
});

describe('classFactory', () => {
  class A extends Model {
    @classFactory('parse') named!: unknown;
    @classFactory((cls, raw) => `${cls.prefix}${raw}`) inline!: string;
    static prefix = 'a:';
    static parse(...args) {
      return [this, ...args];
    }
  }
  class B extends A {
    static prefix = 'b:';
    static parse(raw) {
      return ['b', ...super.parse(raw)];
    }
  }
  class C extends B {
    static parse(raw) {
      return ['c', ...super.parse(raw)];
    }
  }
  const data = { named: 1, inline: 2 };

  test('resolves on the class being constructed, through super across three levels', () => {
    expect({ ...new C(data) }).toEqual({ named: ['c', 'b', C, 1], inline: 'b:2' });
    expect({ ...new A(data) }).toEqual({ named: [A, 1], inline: 'a:2' });
  });

  test('sees a later override of the static', () => {
    new B(data);
    using _handle = override(B, 'parse', () => 'overridden');
    expect(new B(data).named).toBe('overridden');
  });

  test('the static may be any factory', () => {
    class Typed extends attributes({ value: classFactory('type') }) {
      static type = Number;
    }
    class Linked extends Typed {
      static type = URL;
    }
    expect(new Typed({ value: '1' }).value).toBe(1);
    expect(new Linked({ value: 'http://localhost/' }).value).toBeInstanceOf(URL);
  });

  test('a static that is missing is a TypeError', () => {
    class Broken extends attributes({ value: classFactory('prase') }) {}
    expect(() => new Broken({ value: 1 })).toThrow(TypeError);
    expect(() => new Broken({ value: 1 })).toThrow(/classFactory on 'value': Broken\.prase/);
  });
});

describe('attributes on another base', () => {
  test('passes it the arguments after the data, and is a model', () => {
    class HttpError extends attributes(
      { status: Number, name: staticFactory(String, { default: 'HttpError' }) },
      Error,
    ) {
      @staticFactory(Boolean) retry = false;
    }
    const error = new HttpError({ status: '404' }, 'Not found', { cause: 'why' });
    expect([error instanceof Error, String(error), error.cause]).toEqual([true, 'HttpError: Not found', 'why']);
    expect(JSON.stringify(error)).toBe('{"status":404,"name":"HttpError","retry":false}');
    expect(HttpError.from({ status: 1, retry: 'yes' }).retry).toBe(true);
  });

  test('does not run its constructor on bad data', () => {
    const started = vi.fn();
    class Service extends EventEmitter {
      constructor() {
        super();
        started();
      }
    }
    const Named = attributes({ id: Number }, attributes({ name: String }, Service));
    expect(pathsOf(() => new Named({}))).toEqual(['name', 'id']);
    expect(started).not.toHaveBeenCalled();
    expect(new Named({ name: 'a', id: 1 }).on('e', () => {}).listenerCount('e')).toBe(1);
  });

  test("defines fields, and so is not stopped by the base's getter", () => {
    const Sized = attributes({ size: Number }, Set);
    expect(new Sized({ size: 5 }, [1]).size).toBe(5);
  });
});

test('a symbol can name an attribute that has a key', () => {
  const id = Symbol('id');
  const Keyed = attributes({ [id]: staticFactory(Number, { key: 'id' }) });
  expect([new Keyed({ id: 1 })[id], toPlain(new Keyed({ id: 1 }))]).toEqual([1, { id: 1 }]);
  expect(() => attributes({ [id]: Number })).toThrow(/Symbol\(id\).*key option/);
});

test('attributesOf lists parents first, and cannot change the class', () => {
  class Gateway extends attributes({ target: classFactory('parse'), host: URL }, Server) {}
  const found = attributesOf(Gateway);
  expect([...found.values()]).toMatchObject([
    { name: 'host', key: 'host', kind: 'static', factory: URL, optional: false },
    { name: 'port', key: 'listen_port', kind: 'static', factory: Number },
    { name: '#token', key: 'token' },
    { name: 'target', kind: 'class', factory: 'parse' },
  ]);
  expect(Object.isFrozen(found.get('host'))).toBe(true);
  found.clear();
  expect([attributesOf(Gateway).size, attributesOf(Server).get('host').factory]).toEqual([4, String]);
});

test("another decorator's look at the attributes does not spoil the class", () => {
  const inspect = (cls) => void attributesOf(cls);
  @inspect
  class Inspected extends Model {
    @staticFactory(Number) size!: number;
  }
  expect(new Inspected({ size: 1 }).size).toBe(1);
});

test.each([
  [() => staticFactory(undefined), /staticFactory: the factory must be .*undefined.*lazy/],
  [() => staticFactory([String]), /listOf/],
  [
    () =>
      class extends Model {
        @staticFactory size = 1;
      },
    /@staticFactory on 'size': .*@staticFactory\(Number\)/,
  ],
  [
    () =>
      class extends Model {
        @staticFactory(Number) @staticFactory(String) size = 1;
      },
    /on 'size': .*only one factory/,
  ],
  [() => classFactory(5), /classFactory: the factory must be/],
  [() => staticFactory(String, { default: [] }), /default must be a primitive or a function/],
  [() => staticFactory(String, { optinal: true }), /'optinal' is not an option/],
  [() => staticFactory(String, { key: 1 }), /key must be a string/],
  [() => attributes({ size: 1 }), /attributes.*'size'.* the factory must be/],
  [() => attributes({ constructor: String }), /'constructor'.*key option/],
  [() => attributes({}, undefined), /the base must be a class/],
  [() => attributes([String]), /the map must be/],
  [() => attributesOf(Date), /attributesOf: .*extends Model/],
  [() => [{}].map(Server.from), /from: the receiver must be a class/],
  [() => staticFactory(String)(Server.prototype, 'host'), /@staticFactory on 'host': .*experimentalDecorators/],
  [() => staticFactory(String)(undefined, { kind: 'field', name: 'host', access: {} }), /on 'host': .*TypeScript 5\.2/],
  [
    () =>
      class extends Model {
        @staticFactory(String) static host = '';
      },
    /on 'host': .*instance field/,
  ],
  [
    () =>
      class extends Model {
        @classFactory('parse') host() {}
      },
    /@classFactory on 'host': .*field.*method/,
  ],
  [
    () =>
      new (class {
        @staticFactory(String) host = '';
      })(),
    /on 'host': the class must extend Model/,
  ],
  [
    () =>
      new (class extends Model {
        static unknownKeys = 'deny';
      })(),
    /unknownKeys must be 'ignore' or 'reject'/,
  ],
])('misuse is a TypeError that names the fix: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});

describe('where a subclass redeclares what its parent requires', () => {
  class Parent extends Model {
    @staticFactory(String) name!: string;
    constructor(data) {
      super(data);
      this.slug = this.name.toLowerCase();
    }
  }

  test("the parent's constructor sees the subclass's default", () => {
    class Child extends Parent {
      @staticFactory(String) name = 'Anon';
    }
    expect({ ...Child.from({}) }).toEqual({ name: 'Anon', slug: 'anon' });
  });

  test("the parent's constructor does not run if it is missing", () => {
    class Child extends Parent {
      @staticFactory(String, { key: 'title' }) name!: string;
    }
    expect(pathsOf(() => Child.from({}))).toEqual(['title']);
  });
});

test('initializers that read good attributes neither invent an issue nor hide one', () => {
  class Account extends attributes({ domain: String }) {
    @staticFactory(String) name!: string;
  }
  class User extends Account {
    @staticFactory(Number) age!: number;
    @staticFactory(String) nick = this.name;
    host = this.domain.trim();
    @staticFactory(String) mail!: string;
    @staticFactory(String) phone!: string;
  }
  expect(pathsOf(() => User.from({ domain: 'a', name: 'b', age: 'x' }))).toEqual(['age', 'mail', 'phone']);
  expect(pathsOf(() => User.from({ domain: 'a', name: 'b' }))).toEqual(['age', 'mail', 'phone']);
});

test('one entry can decorate the same field of several classes', () => {
  const size = staticFactory(Number);
  class Small extends Model {
    @size size!: number;
  }
  class Large extends attributes({ first: String }) {
    @size size!: number;
  }
  expect([new Small({ size: 1 }).size, new Large({ first: 'a', size: 2 }).size]).toEqual([1, 2]);
});

test("a nested class's misuse is a TypeError, not an issue with the data", () => {
  const Broken = attributes({ value: classFactory('prase') });
  for (const factory of [listOf(Broken), lazy(() => undefined)]) {
    expect(() => attributes({ nested: factory }).from({ nested: [{}] })).toThrow(TypeError);
  }
});

describe('a map on a parent that has a map', () => {
  const Base = attributes({ a: Number });

  test.each([
    ['nothing', class extends Base {}, ['a', 'b']],
    [
      'only methods and statics',
      class extends Base {
        static keyStyle = 'snake_case';
        get twice() {
          return 'b = 0; constructor() {}';
        }
        async *[Symbol.asyncIterator]() {}
      },
      ['a', 'b'],
    ],
    [
      'a field',
      class extends Base {
        method() {}
        seen = 'b' in this;
      },
      ['a', 'seen', 'b'],
    ],
    [
      'a field that holds a function',
      class extends Base {
        run = function () {};
      },
      ['a', 'run', 'b'],
    ],
    [
      'a constructor',
      class extends Base {
        constructor(data) {
          super(data);
          this.seen = true;
        }
      },
      ['a', 'seen', 'b'],
    ],
  ])('is set after a parent with %s has run', (_, Parent, keys) => {
    const Last = attributes({ c: Number }, class extends attributes({ b: Number }, Parent) {});
    expect(Object.keys(Last.from({ a: 1, b: 2, c: 3 }))).toEqual([...keys, 'c']);
  });
});
