// What each factory makes of values that it could damage, drop or leak.

import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import {
  attributes,
  classFactory,
  discriminator,
  lazy,
  listOf,
  Model,
  mapOf,
  recordOf,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { errorOf, linesOf, pathsOf, readAs } from './issues.js';

describe('a class as a factory', () => {
  class Address {
    city = '';
  }
  class Inheriting extends Address {}
  class Empty {
    constructor() {
      this.city = '';
    }
  }
  function Old() {}
  Old.prototype.method = () => {};

  class Cloning {
    note = 'It has no arguments.';
    clone() {
      return new this.constructor(this);
    }
  }
  class Passing extends Address {
    constructor(...args) {
      super(...args);
    }
  }

  test.each([Address, Inheriting, Empty, Old, Cloning, Passing])('%o takes no argument, and is refused', (cls) => {
    expect(linesOf(() => readAs(cls, { city: 'Oslo' }))).toEqual([
      expect.stringMatching(/takes no argument.*make it a model/),
    ]);
    const instance = new cls();
    expect([readAs(cls, instance) === instance, readAs(cls, {}) instanceof cls]).toEqual([true, true]);
  });

  class Defaulted {
    constructor(options = {}) {
      this.city = options.city;
    }
  }
  class Spreading {
    constructor(...args) {
      this.city = args[0].city;
    }
  }
  class Peeking {
    constructor() {
      // biome-ignore lint/complexity/noArguments: it is what is being tested.
      this.city = arguments[0].city;
    }
  }
  class Heir extends Defaulted {
    zip = 1;
  }

  class Nesting extends Defaulted {
    static isFake = false;
    inner() {
      return class {
        constructor() {}
      };
    }
  }
  class Looking extends Address {
    constructor(...args) {
      super(...args);
      this.city = args[0].city;
    }
  }

  test.each([Defaulted, Spreading, Peeking, Heir, Nesting, Looking])('%o takes one, though its length is 0', (cls) => {
    expect(readAs(cls, { city: 'Oslo' }).city).toBe('Oslo');
  });

  test('what toPlain writes does not depend on what was built before', () => {
    class Money {
      constructor(raw) {
        this.cents = raw.cents ?? raw * 100;
      }
    }
    const Priced = attributes({ price: Money, more: staticFactory(listOf(lazy(() => Money)), { optional: true }) });
    const write = () => [toPlain(Priced.from({ price: { cents: 5 } })), toPlain(new Money(1))];
    expect(() => toPlain(listOf(Money)([1]))).toThrow(/serialize/);
    const before = write();
    expect(pathsOf(() => toPlain(Priced.from({ price: '1.5', more: [2] })))).toEqual(['price', 'more.0']);
    expect([before, write()]).toEqual(Array(2).fill([{ price: { cents: 5 } }, { cents: 100 }]));
  });
});

describe('built-in classes', () => {
  test.each([
    [Uint8Array, [300, -1, 'x', 1.5, null]],
    [Int8Array, [128, -129]],
    [Uint8ClampedArray, [256]],
    [Uint32Array, [2 ** 32, Number.NaN]],
    [Float32Array, [1e39, 'x']],
    [BigUint64Array, [-1, '18446744073709551616', 1.5]],
    [Buffer, [256]],
  ])('%o has an issue for each item of %j', (cls, items) => {
    expect(pathsOf(() => readAs(cls, items))).toEqual(items.map((_, at) => `value.${at}`));
  });

  class Tags extends Set {}
  class Row extends Array {}
  class Stamp extends Date {}

  test.each([
    [Uint8Array, [0, '255'], Uint8Array.of(0, 255)],
    [
      Float32Array,
      [0.1, Number.NaN, Number.POSITIVE_INFINITY],
      Float32Array.of(0.1, Number.NaN, Number.POSITIVE_INFINITY),
    ],
    [BigInt64Array, ['-5', 5], BigInt64Array.of(-5n, 5n)],
    [Array, runInNewContext('[3]'), [3]],
    [Row, [1, 2], Row.of(1, 2)],
    [Tags, ['a'], new Tags(['a'])],
    [Stamp, '2020-01-02', new Stamp('2020-01-02')],
    [Map, { a: 1 }, new Map([['a', 1]])],
    [Map, [[1, 2]], new Map([[1, 2]])],
    [Function, Math.max, Math.max],
    [RangeError, 'text', new RangeError('text')],
    [ArrayBuffer, 2, new ArrayBuffer(2)],
    [runInNewContext('Number'), '5', 5],
  ])('%o takes %o', (factory, raw, value) => {
    expect(readAs(factory, raw)).toStrictEqual(value);
  });

  class Parsed extends Date {
    constructor(text) {
      super(`${text}`);
    }
  }

  test.each([
    [Function, 'return 1', 'a function'],
    [(async () => {}).constructor, 'return 1', 'a function'],
    [Tags, 'abc', 'a list'],
    [Map, [[1, 2, 3]], 'an object'],
    [Stamp, 'junk', 'a date'],
    [Parsed, 'junk', 'a date'],
    [URL, ['http://localhost/a', 'http://localhost/b'], 'one URL'],
    [Error, { code: 1 }, 'a string'],
    [ArrayBuffer, 'abc', 'a length'],
  ])('%o refuses %j', (factory, raw, wanted) => {
    expect(linesOf(() => readAs(factory, raw))).toEqual([expect.stringContaining(`expected ${wanted}, got`)]);
  });

  test.each([Map, mapOf(Number), recordOf(Number)])('%o reads an object and a list of pairs alike', (factory) => {
    const Counts = attributes({ counts: factory });
    const counts = Counts.from({ counts: [['a', 1]] });
    expect([toPlain(counts), Counts.from(toPlain(counts))]).toStrictEqual([{ counts: { a: 1 } }, counts]);
  });
});

describe('Number', () => {
  test.each([
    '6.022e23',
    '1e21',
    '9007199254740992e0',
    '1.7976931348623157e308',
    '6.0221407599999999e23',
    '0.1234567890123456789',
    '0e999',
  ])('reads %s', (text) => expect(readAs(Number, text)).toBe(Number(text)));

  test.each(['9007199254740993.0e0', '9.007199254740993e15', '90071992547409930e-1', '9007199254740993.5', '1e-999'])(
    'refuses %s, which would lose digits',
    (text) => expect(linesOf(() => readAs(Number, text))).toEqual([expect.stringMatching(/too (large|small) to keep/)]),
  );
});

describe('Date', () => {
  test.each([
    ['2026-03-01 06:00:00 UTC', '2026-03-01T06:00:00.000Z'],
    ['2026-03-01 06:00 GMT', '2026-03-01T06:00:00.000Z'],
    ['2009-11-10 23:00:00 +0000 UTC', '2009-11-10T23:00:00.000Z'],
    ['2009-11-10 15:00:00.5 -0800 PST', '2009-11-10T23:00:00.500Z'],
    ['2009-11-10 23:00:00 +0545 +0545', '2009-11-10T17:15:00.000Z'],
    ['2001-12-14 21:59:43.10 -5', '2001-12-15T02:59:43.100Z'],
    ['2001-12-15 2:59:43.10', '2001-12-15T02:59:43.100Z'],
    ['2001-2-3  4:05:06 +1:30', '2001-02-03T02:35:06.000Z'],
    ['20150904T075304Z', '2015-09-04T07:53:04.000Z'],
    ['20150904T0753-0500', '2015-09-04T12:53:00.000Z'],
  ])('reads %s', (text, iso) => {
    expect(readAs(Date, text).toISOString()).toBe(iso);
  });

  test.each([
    '2026-03-01 06:00:00 CST',
    '2026-03-01 06:00:00 GMT+2',
    '2026-03-01 06:00:00 +0100 UTC',
    '2026-03-01 06:00:00 -530',
    '2026-03-01 6:00 PM',
    '2026-03-01 06:00:00 +0100 -0500',
    '20150904',
    '20150231T075304Z',
    '15-09-04 07:53',
  ])('refuses %s', (text) => {
    expect(linesOf(() => readAs(Date, text))).toEqual([expect.stringContaining('expected an ISO 8601 date')]);
  });

  test('is as strict under fake timers, and after them', () => {
    const RealDate = Date;
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    expect(Date).not.toBe(RealDate);
    const classes = [attributes({ at: Date }), attributes({ at: RealDate }), attributes({ at: lazy(() => Fake) })];
    const Fake = Date;
    vi.useRealTimers();
    for (const cls of classes) {
      expect(pathsOf(() => cls.from({ at: 'junk' }))).toEqual(['at']);
      expect(+cls.from({ at: '1970-01-01 00:00:01' }).at).toBe(1000);
    }
  });
});

describe('a merge key that the parser has left in', () => {
  const data = parse('base: &base { tls: true, kind: db }\nserver: { <<: *base, host: db }').server;
  const Server = attributes({ host: String, tls: staticFactory(Boolean, { default: false }) });
  const Strict = class extends Server {
    static unknownKeys = 'reject';
  };
  const Root = discriminator('kind')(class extends Model {});
  variant('db')(class extends Root {});
  const Deep = attributes({ tls: staticFactory(Boolean, { path: ['a', 'tls'], default: false }) });

  test.each([
    ['a model', () => Server.from(data), '["<<"]'],
    ['one that rejects keys', () => Strict.from(data), '["<<"]'],
    ['a discriminator', () => Root.from(data), '["<<"]'],
    ['a path', () => Deep.from({ a: data }), 'a["<<"]'],
    ['a map', () => mapOf(String)(data), '["<<"]'],
  ])('is an issue for %s', (_, build, path) => {
    expect(linesOf(build)).toEqual([
      `${path}: is a YAML merge key that was not applied: turn on merge keys in the parser's options`,
    ]);
  });

  test('is an ordinary key where it is read, holds no object, or comes from JSON', () => {
    expect(attributes({ '<<': Object }).from(data)['<<']).toBe(data['<<']);
    expect(Server.from({ host: 'a', '<<': 'shift' }).host).toBe('a');
    expect(Server.from(data, { source: 'json' }).host).toBe('db');
    expect(mapOf(Server)({ '<<': { host: 'a' } }).size).toBe(1);
  });
});

test('a cause can be read, but neither JSON nor an inspector shows what it holds', () => {
  const url = 'postgres://app:pass#word@db.invalid';
  const throwing = () => {
    throw Object.assign(new Error('bad'), { url });
  };
  for (const factory of [URL, listOf(URL), attributes({ 0: URL }), classFactory(throwing)]) {
    const error = errorOf(() => readAs(factory, factory === URL ? url : Object.assign(factory.from ? {} : [], [url])));
    expect(JSON.stringify(error) + inspect(error, { depth: 9, customInspect: false })).not.toContain('pass#word');
    expect(error.issues[0].cause).toBeInstanceOf(Error);
  }
});

test('from names its receiver, whatever that is', () => {
  const { from } = attributes({});
  for (const receiver of [{ from }, undefined, Date, 'text']) {
    expect(() => from.call(receiver, {})).toThrow(/from: the receiver must be a class/);
  }
});

test('a getter that throws is an issue under its key', () => {
  const data = {
    get a() {
      throw new Error('closed');
    },
  };
  expect(linesOf(() => attributes({ a: String, b: String }).from(data))).toEqual(['a: closed', 'b: is missing']);
});

test('data is asked only for the keys of attributes', () => {
  const get = (target, key) => (key in target || typeof key === 'symbol' ? target[key] : JSON.parse(key));
  expect(attributes({ a: Number }).from(new Proxy({ a: 1 }, { get })).a).toBe(1);
});
