import {
  attributes,
  contextOf,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  recordOf,
  schemaOf,
  staticFactory,
} from 'boundkit';
import { describe, expect, test } from 'vitest';
import { inBothForms, inBothModes, linesOf, pathsOf, readAs } from './issues.js';

const [JSON_SOURCE, TEXT] = [{ source: 'json' }, { source: 'text' }];

inBothForms((model) => {
  test("from 'json', Number and Boolean take only their own type, at any depth", () => {
    const Inner = model({ size: Number });
    const Outer = model({
      on: Boolean,
      inner: Inner,
      own: (raw) => Inner.from(raw),
      all: mapOf(Number),
      at: Date,
      big: BigInt,
    });
    const data = { on: 1, inner: { size: '1' }, own: { size: '1' }, all: { a: '1' }, at: '2020-01-01', big: '1' };
    expect(pathsOf(() => Outer.from(data, JSON_SOURCE))).toEqual(['on', 'inner.size', 'own.size', 'all.a']);
    expect(Outer.from(data).on).toBe(true);
  });

  test("from 'text', blank text is absent and a lone value is a list", () => {
    const Query = model({
      page: staticFactory(Number, { default: 1 }),
      note: optional(String, { nullable: true }),
      deep: optional(String, { path: ['a', 'b'] }),
      ids: listOf(Number),
      set: Set,
      name: String,
    });
    const data = { page: '', note: ' ', a: '', ids: '7', set: 'x', name: ' a ' };
    expect({ ...Query.from(data, TEXT) }).toEqual({ page: 1, ids: [7], set: new Set(['x']), name: ' a ' });
    expect(linesOf(() => Query.from({ ...data, name: '' }, TEXT))).toEqual(['name: is missing']);
  });

  describe.each([
    ['URLSearchParams', (text) => new URLSearchParams(text)],
    [
      'FormData',
      (text) => [...new URLSearchParams(text)].reduce((form, pair) => (form.append(...pair), form), new FormData()),
    ],
  ])('a %s', (_, form) => {
    const Query = model({ ids: listOf(Number), page: optional(Number), next: optional(URL) });

    test('is text, to from, to new and as a nested value', () => {
      const all = [
        Query.from(form('ids=1&page='), JSON_SOURCE),
        new Query(form('ids=1&page=')),
        readAs(Query, form('ids=1')),
      ];
      expect(all.map((query) => ({ ...query }))).toEqual(Array(3).fill({ ids: [1] }));
    });

    test('has a list for a repeated key, which is an issue where none is wanted', () => {
      expect(Query.from(form('ids=1&ids=2&ids=3')).ids).toEqual([1, 2, 3]);
      expect(pathsOf(() => Query.from(form('ids=1&page=1&page=2&next=a:b&next=c:d')))).toEqual(['page', 'next']);
    });
  });
});

test('a file is a value, and a file input that was left alone is absent', () => {
  const form = new FormData();
  form.append('photo', new File(['x'], 'a.png'));
  form.append('scan', new File([], ''));
  const { photo, scan } = attributes({ photo: File, scan: optional(File) }).from(form);
  expect([photo.name, scan]).toEqual(['a.png', undefined]);
});

test('a refusal names the option that cures it', () => {
  expect(linesOf(() => readAs(Number, ''))).toEqual([expect.stringContaining("source: 'text'")]);
  expect(linesOf(() => readAs(listOf(String), 'a'))).toEqual([expect.stringMatching(/source: 'text'.*separator/)]);
  expect(linesOf(() => new (attributes({ a: listOf(String) }))({ a: 'a,b' }))).toEqual([
    expect.stringMatching(/separator/),
  ]);
  const Point = attributes({ x: Number });
  expect(linesOf(() => new Point(Point.from({ x: 1 })))).toEqual([expect.stringContaining('copyOf')]);
});

test('what callers pass by accident is no option, but a wrong source is misuse', () => {
  const Point = attributes({ x: Number });
  expect([{ x: '1' }, { x: '2' }].map(Point.from, Point).map(({ x }) => x)).toEqual([1, 2]);
  expect(Point.from({ x: '1' }, { strict: true }).x).toBe(1);
  expect([Number].map(listOf)[0](['1'])).toEqual([1]);
  expect(() => readAs((raw) => Point.from(raw, { source: 'yaml' }), {})).toThrow(
    /from: source must be 'json' or 'text'/,
  );
});

describe('a separator', () => {
  test.each([
    [',', ' 1, 2 ,3', [1, 2, 3]],
    [',', ' ', []],
    [',', ['1'], [1]],
    [' ', '1  2', [1, 2]],
  ])('%j splits %j', (separator, raw, value) => {
    expect(readAs(listOf(Number, { separator }), raw)).toEqual(value);
  });

  test('makes text of the parts even from JSON, and gives each its own issue', () => {
    expect(readAs(listOf(Number, { separator: ',' }), '1,2', JSON_SOURCE)).toEqual([1, 2]);
    expect(pathsOf(() => readAs(listOf(Number, { separator: ',' }), '1,,x'))).toEqual(['value.1', 'value.2']);
  });

  test.each(['', /,/])('cannot be %o', (separator) => {
    expect(() => listOf(String, { separator })).toThrow(/listOf: separator must be/);
  });
});

test('recordOf makes a plain object, in which __proto__ is an ordinary key', () => {
  const record = readAs(recordOf(Number), JSON.parse('{"__proto__":"1","a":2}'));
  expect([Object.getPrototypeOf(record), JSON.stringify(record)]).toEqual([Object.prototype, '{"__proto__":1,"a":2}']);
  expect(readAs(recordOf(Number), new Map([['a', '1']]))).toEqual({ a: 1 });
  expect(linesOf(() => readAs(recordOf(Number), 'a'))).toEqual(['value: expected an object, got "a"']);
});

/** Keeps the value in a store of its own, as MobX does. */
function stored(_, context) {
  const values = new WeakMap();
  return {
    init(value) {
      values.set(this, value);
      return value;
    },
    get() {
      return values.get(this);
    },
    set(value) {
      values.set(this, value);
      this.log = [...(this.log ?? []), context.name];
    },
  };
}

inBothModes(() => {
  describe('contextOf', () => {
    class Api {}
    class Comment extends attributes({ by: (id) => [id, contextOf()] }) {
      api = contextOf(Api);
    }
    class Ticket extends Model {
      @staticFactory(listOf(Comment)) comments!: Comment[];
      constructor(data) {
        super(data);
        this.first = Comment.from({ by: 0 });
        this.other = Comment.from({ by: 0 }, { context: new Api() });
        this.api = contextOf(Api);
      }
    }
    const data = { comments: [{ by: 1 }] };

    test('gives the context to factories, initializers and constructors, at any depth', () => {
      const context = new Api();
      for (const ticket of [
        Ticket.from(data, { context }),
        schemaOf(Ticket, { context })['~standard'].validate(data).value,
      ]) {
        const { api, comments, first, other } = ticket;
        expect([api, comments[0].api, comments[0].by[1], first.api, other.api].map((each) => each === context)).toEqual(
          [true, true, true, true, false],
        );
      }
    });

    test.each([
      [() => Ticket.from(data), /no context.*\{ context \}/],
      [() => Ticket.from(data, { context: {} }), /the context option must be an instance of Api/],
      [() => schemaOf(Ticket)['~standard'].validate(data), /no context/],
      [() => contextOf(undefined), /the argument must be a class/],
    ])('that cannot is a TypeError, never an issue, and leaves no context behind: %#', (act, message) => {
      expect(act).toThrow(TypeError);
      expect(act).toThrow(message);
      expect(() => contextOf()).toThrow(/no context/);
    });
  });

  describe('an accessor', () => {
    class Counter extends Model {
      @staticFactory(Number) accessor plain!: number;
      @stored @staticFactory(Number) accessor above = 1;
      @staticFactory(Number) @stored accessor below = 1;
      sum = this.plain + this.above + this.below;
    }

    test('takes its value, on either side of another decorator', () => {
      const counter = Counter.from({ plain: '1', above: '20', below: '300' });
      expect([counter.sum, counter.log]).toEqual([321, ['above']]);
      expect([Counter.from({ plain: 1 }).sum, Counter.from({ plain: 1 }).log]).toEqual([3, undefined]);
      expect(pathsOf(() => Counter.from({ above: 'x' }))).toEqual(['plain', 'above']);
    });

    test('can be redeclared', () => {
      class Sized extends Model {
        @stored @staticFactory(Object) accessor above!: unknown;
      }
      class Labelled extends Sized {
        @staticFactory(String) accessor above = 'none';
      }
      expect([Labelled.from({ above: 'a' }).above, Labelled.from({}).above]).toEqual(['a', 'none']);
    });
  });
});

test('from text, a lone value is wrapped once, and a repeated key is no single value', () => {
  const nested = lazy(() => oneOf(listOf(nested), Number));
  class Id {
    constructor(text) {
      this.text = `${text}`;
    }
  }
  const Query = attributes({
    a: nested,
    b: listOf(Number, { separator: ',' }),
    c: staticFactory(Number, { path: ['c', 0] }),
    id: optional(Id),
  });
  expect({ ...Query.from(new URLSearchParams('a=5&b=1&b=2,3&c=4')) }).toEqual({ a: [5], b: [1, 2, 3], c: 4 });
  expect(pathsOf(() => Query.from(new URLSearchParams('a=x&b=1&c=4&id=a&id=b')))).toEqual(['a', 'id']);
});

test('a #private accessor takes its value under another decorator', () => {
  class Counter extends Model {
    @stored @staticFactory(Number) accessor #count = 1;
    count = this.#count;
  }
  expect(Counter.from({ count: '2' }).count).toBe(2);
});
