import { runInNewContext } from 'node:vm';
import { AttributeError, attributes, lazy, listOf, Model, mapOf, staticFactory } from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, linesOf, pathsOf } from './issues.js';

const build = (factory, value) => new (attributes({ value: factory }))({ value }).value;

describe('the strict conversions', () => {
  test.each([
    [String, '', ''],
    [Number, -1.5, -1.5],
    [Number, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY],
    [Number, ' 12 ', 12],
    [Number, '+.5e1', 5],
    [Number, '010', 10],
    [Number, '9007199254740991', Number.MAX_SAFE_INTEGER],
    [BigInt, 5n, 5n],
    [BigInt, -5, -5n],
    [BigInt, '9007199254740993', 9007199254740993n],
    ...[true, 1, '1', 'TRUE', 'Yes', 'on'].map((raw) => [Boolean, raw, true]),
    ...[false, 0, '0', 'False', 'NO', 'off'].map((raw) => [Boolean, raw, false]),
  ])('%o takes %o', (factory, raw, value) => {
    expect(build(factory, raw)).toBe(value);
  });

  test.each([
    ['2015-09-04T07:53:04-05:00', '2015-09-04T12:53:04.000Z'],
    ['2015-09-04 07:53:04', '2015-09-04T07:53:04.000Z'],
    ['2015-09-04t07:53z', '2015-09-04T07:53:00.000Z'],
    ['2015-09-04 07:53:04.123456 +0530', '2015-09-04T02:23:04.123Z'],
    ['2015-09-04T07:53:04,5+01', '2015-09-04T06:53:04.500Z'],
    ['2016-02-29', '2016-02-29T00:00:00.000Z'],
    ['0001-01-01', '0001-01-01T00:00:00.000Z'],
    ['+012345-01-01T00:00:00.000Z', '+012345-01-01T00:00:00.000Z'],
    [runInNewContext('new Date(0)'), '1970-01-01T00:00:00.000Z'],
  ])('Date takes %o', (raw, iso) => {
    expect(build(Date, raw).toISOString()).toBe(iso);
  });

  test.each([
    [String, 1.1, 'expected a string, got 1.1 (put it in quotes)'],
    [String, true, 'in quotes'],
    [String, {}, 'got an object'],
    ...[Number.NaN, '', ' ', '12px', '1,5', '0x10', '1_000', 'Infinity', true, [], 1n].map((raw) => [
      Number,
      raw,
      'expected a number',
    ]),
    ...['9007199254740993', '-9007199254740993.0', '1e999'].map((raw) => [Number, raw, 'too large']),
    ...[1.5, '1.0', '', '0x1', true].map((raw) => [BigInt, raw, 'expected an integer']),
    [BigInt, 2 ** 53, '2^53'],
    ...[2, '', 'y', 'yes\n', ['yes']].map((raw) => [Boolean, raw, 'expected a boolean']),
    ...['04/09/2015', '2015-9-4', 'today', new Date(Number.NaN)].map((raw) => [Date, raw, 'expected an ISO 8601 date']),
    ...['2015-02-30', '2015-02-29', '2015-13-01', '2015-01-01T25:00', '2015-01-01T10:61', '2015-01-01T10:00+25:00'].map(
      (raw) => [Date, raw, 'no such day or time'],
    ),
    [Date, 1441371184, 'seconds or milliseconds'],
  ])('%o refuses %o', (factory, raw, cause) => {
    expect(linesOf(() => build(factory, raw))).toEqual([expect.stringContaining(cause)]);
  });
});

test('a function gets the raw value and nothing else', () => {
  const factory = vi.fn(() => 'built');
  expect([build(factory, 1), build(listOf(factory), [2]), build(mapOf(factory), { a: 3 }).get('a')]).toEqual([
    'built',
    ['built'],
    'built',
  ]);
  expect(factory.mock.calls).toEqual([[1], [2], [3]]);
  expect(factory.mock.contexts).toEqual([undefined, undefined, undefined]);
  expect(build(listOf(Number.parseInt), ['10', '10'])).toEqual([10, 10]);
});

test('a class is constructed, and an instance passes through', () => {
  function Decimal(text) {
    this.text = text;
  }
  Decimal.prototype.plus = () => {};
  const url = new URL('http://localhost/');
  expect(build(URL, url)).toBe(url);
  expect([build(URL, url.href).href, build(RegExp, 'a+'), build(Decimal, '1').text]).toEqual([url.href, /a+/, '1']);
});

test('a model goes through its own from', () => {
  class Point extends attributes({ x: Number, y: Number }) {
    static from(raw) {
      const [x, y] = raw.split(',');
      return super.from({ x, y });
    }
  }
  const point = build(Point, '1,2');
  expect(point).toStrictEqual(new Point({ x: 1, y: 2 }));
  expect(build(Point, point)).toBe(point);
  expect(pathsOf(() => build(Point, '1,a'))).toEqual(['value.y']);
});

test("a factory's exception is an issue with its cause", () => {
  for (const [cause, message] of [
    [new RangeError('too big'), 'too big'],
    ['text', 'text'],
    [undefined, 'threw undefined'],
    [new AttributeError([]), 'threw a'],
  ]) {
    const { issues } = errorOf(() =>
      build(() => {
        throw cause;
      }, 1),
    );
    expect(issues).toEqual([{ path: ['value'], message: expect.stringContaining(message), cause }]);
  }
});

describe('collections', () => {
  test('listOf makes a new array, and refuses anything else', () => {
    const raw = ['a'];
    expect(build(listOf(String), raw)).not.toBe(raw);
    expect(linesOf(() => build(listOf(String), 'abc'))).toEqual([
      `value: expected a list, got "abc" (for a list of one, call from with source: 'text'; to split it, give listOf a separator)`,
    ]);
    expect(pathsOf(() => build(listOf(listOf(Number)), [[1], ['x', null], Array(1)]))).toEqual([
      'value.1.0',
      'value.1.1',
      'value.2.0',
    ]);
  });

  test('mapOf takes an object or a Map with string keys', () => {
    const expected = new Map([['__proto__', 1]]);
    expect(build(mapOf(Number), JSON.parse('{"__proto__": "1"}'))).toEqual(expected);
    expect(build(mapOf(Number), expected)).toEqual(expected);
    expect(linesOf(() => build(mapOf(Number), { 'a.b': 'x' }))).toEqual(['value["a.b"]: expected a number, got "x"']);
    expect(linesOf(() => build(mapOf(Number), [1]))).toEqual(['value: expected an object, got a list']);
    expect(linesOf(() => build(mapOf(Number), new Map([[1, 1]])))).toEqual([
      'value: expected a string for every key, got 1',
    ]);
  });

  test('lazy reaches a class that is not defined yet', () => {
    class Folder extends Model {
      @staticFactory(listOf(lazy(() => Folder))) folders = [];
      @staticFactory(
        lazy(() => Owner),
        { optional: true },
      )
      owner?: unknown;
    }
    class Owner extends attributes({ id: Number }) {}
    expect(Folder.from({ folders: [{ owner: { id: 1 } }] }).folders[0].owner).toStrictEqual(new Owner({ id: 1 }));
    expect(() => lazy(Owner)).toThrow(/lazy: .*\(\) =>/);
  });
});

describe('absent values', () => {
  const forms = {
    map: (options) => attributes({ value: staticFactory(Number, options) }),
    // With a body, because swc moves decorators out of an arrow function that has none.
    field: (options) => {
      return class extends Model {
        @staticFactory(Number, options) value!: number;
      };
    },
  };
  const outcome = (cls, data) => {
    try {
      return new cls(data).value;
    } catch (error) {
      return error.issues[0].message;
    }
  };

  describe.each(Object.keys(forms))('in a %s', (form) => {
    test.each([
      [{}, 'is missing', 'has no value'],
      [{ optional: true }, undefined, undefined],
      [{ nullable: true }, 'is missing', null],
      [{ optional: true, nullable: true }, undefined, null],
      [{ default: 0 }, 0, 0],
      [{ default: null }, null, null],
      [{ default: () => 7, optional: true }, 7, 7],
      [{ default: 7, nullable: true }, 7, null],
    ])('%o', (options, absent, empty) => {
      const cls = forms[form](options);
      expect([{}, { value: undefined }, { value: null }].map((data) => outcome(cls, data))).toEqual([
        absent,
        absent,
        empty,
      ]);
    });
  });

  test('an initializer is the default, after the option and before optional', () => {
    class Defaults extends Model {
      @staticFactory(Number, { default: 1 }) option = 2;
      @staticFactory(Number, { optional: true }) optional = 3;
      @staticFactory(Number, { nullable: true }) nullable = 4;
      @staticFactory(() => undefined) dropped = 5;
    }
    expect({ ...new Defaults({ optional: null, nullable: null, dropped: 1 }) }).toStrictEqual({
      option: 1,
      optional: 3,
      nullable: null,
      dropped: undefined,
    });
  });

  test('a default function runs for each instance', () => {
    const Tagged = attributes({ tags: staticFactory(listOf(String), { default: () => [] }) });
    expect(new Tagged().tags).not.toBe(new Tagged().tags);
  });
});

test.each([
  [Uint8Array, 'de:ad', 'a list'],
  [Uint8Array, 2e9, 'a list'],
  [Set, 'abc', 'a list'],
  [Array, 3, 'a list'],
  [RegExp, {}, 'a string'],
  [Object, 'text', 'an object'],
  [URL, null, 'a value'],
])('the built-in %o does not make nonsense of %o', (factory, raw, wanted) => {
  expect(linesOf(() => build(listOf(factory), [raw]))).toEqual([expect.stringContaining(`expected ${wanted}, got`)]);
});

describe("a class's comments and strings do not count", () => {
  class Base {
    constructor(raw) {
      this.raw = raw;
    }
  }
  // A compiler would remove the comments.
  const classOf = (source) => new Function('Base', `return ${source}`)(Base);

  // biome-ignore-start lint/suspicious/noTemplateCurlyInString: they are source text.
  test.each([
    'class extends Base { /* was: constructor() {} */ }',
    'class extends Base { // constructor() {}\n }',
    'class extends Base { note = "constructor() {}"; }',
    'class extends Base { note = `${{ a: `}` }.a} constructor() {}`; }',
    'class extends Base { pattern = /constructor() {}/; }',
    'class { a = /["/]/; constructor(raw = 0) { this.raw = raw; } b = "" }',
    "class { a() { if (this) /'/.test(''); } constructor(raw = 0) { this.raw = raw; } b = '' }",
    'class { a = (4) / 2; constructor(raw = 0) { this.raw = raw; } b = 4 / 2 }',
    'class { a = "http://localhost"; constructor(raw = 0) { this.raw = raw; } }',
    'class { constructor /* the data */ (raw = 0) { this.raw = raw; } }',
    'class { "constructor"(raw = 0) { this.raw = raw; } }',
    'class { constructor() { this.raw = `${arguments[0]}`; } }',
  ])('this takes the data: %s', (source) => {
    expect(build(classOf(source), 'x').raw).toBe('x');
  });

  // biome-ignore-end lint/suspicious/noTemplateCurlyInString: they are source text.

  test.each([
    'class { constructor(/* none */) {} }',
    'class { constructor(// none\n) {} }',
    'class { /* constructor(raw) {} */ }',
    'class { note = "constructor(raw), or (arguments)"; }',
    'class extends Base { constructor() { super(); /* as in this class */ } }',
    'class { constructor() { /* not arguments[0] */ } }',
  ])('this would drop it: %s', (source) => {
    expect(linesOf(() => build(classOf(source), 'x'))).toEqual([expect.stringContaining('takes no argument')]);
  });
});

describe("the runtime's own classes", () => {
  class Upload extends File {}

  test.each([
    [File, 'a file'],
    [Upload, 'a file'],
    [Blob, 'a blob'],
    [Headers, 'a valid Headers'],
    [Request, 'a valid Request'],
    [Promise, 'a valid Promise'],
    [Intl.Locale, 'a valid Locale'],
  ])('%o says what it expects, and not what its parameters are', (cls, expected) => {
    const { issues } = errorOf(() => build(cls, 'x.png'));
    expect(issues).toEqual([
      { path: ['value'], message: `expected ${expected}, got "x.png"`, cause: expect.anything() },
    ]);
  });

  test('one that takes no argument is not advised to become a model', () => {
    expect(linesOf(() => build(AbortController, 'x'))).toEqual([expect.stringMatching(/expected .* AbortController/)]);
  });

  test('they take an instance, and what their constructors take', () => {
    const file = new File([], 'x.png');
    expect(build(File, file)).toBe(file);
    expect([build(Headers, { a: 'b' }).get('a'), build(Intl.Locale, 'de-AT').region]).toEqual(['b', 'AT']);
  });

  test("a class of the user's keeps its own words, though it has a tag", () => {
    class Money {
      constructor(text) {
        throw new RangeError(`no currency in ${text}`);
      }
    }
    Object.defineProperty(Money.prototype, Symbol.toStringTag, { value: 'Money' });
    expect(linesOf(() => build(Money, '5'))).toEqual(['value: no currency in 5']);
  });
});
