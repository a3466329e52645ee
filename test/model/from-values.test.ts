import { EventEmitter } from 'node:events';
import {
  attributes,
  contextOf,
  copyOf,
  fromValues,
  listOf,
  Model,
  mapOf,
  optional,
  staticFactory,
  toPlain,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { inBothForms, inBothModes, linesOf } from './issues.js';

inBothForms((model) => {
  const cents = vi.fn((raw) => raw / 100);
  const Item = model({
    price: staticFactory(cents, { key: 'price_cents' }),
    tags: staticFactory(listOf(String), { default: () => [] }),
    note: optional(String),
    level: z.string().default('info'),
  });

  test('fromValues takes finished values by field name, and applies defaults', () => {
    cents.mockClear();
    expect({ ...fromValues(Item, { price: 1.5, tags: undefined }) }).toEqual({ price: 1.5, tags: [], level: 'info' });
    expect(cents).not.toHaveBeenCalled();
  });

  test('a missing attribute and an unknown name come in one error', () => {
    expect(linesOf(() => fromValues(Item, { price_cents: 1, notes: 'a', zzz: 1 }))).toEqual([
      'price: is missing',
      'price_cents: is not an attribute (did you mean "price"?)',
      'notes: is not an attribute (did you mean "note"?)',
      'zzz: is not an attribute',
    ]);
    expect(linesOf(() => fromValues(Item, {}))).toEqual(['price: is missing']);
  });

  test('copyOf is shallow, and undefined in its changes means absent', () => {
    const item = Item.from({ price_cents: 150, tags: ['a'], note: 'b' });
    const copy = copyOf(item, { price: 2 });
    expect([copy.constructor, copy.price, copy.tags === item.tags, item.price]).toEqual([Item, 2, true, 1.5]);
    expect({ ...copyOf(item, { tags: undefined, note: undefined }) }).toEqual({ price: 1.5, tags: [], level: 'info' });
    expect(linesOf(() => copyOf(item, { price: undefined }))).toEqual(['price: is missing']);
  });

  test('copyOf keeps an attribute that is undefined, default or not', () => {
    const item = Object.assign(Item.from({ price_cents: 1 }), { price: undefined, tags: undefined });
    expect(copyOf(item)).toStrictEqual(item);
  });
});

inBothModes(() => {
  test('initializers and the constructor run, with the values as the data and with the context', () => {
    const seen = [];
    class Ticket extends Model {
      @staticFactory(Number, { key: 'n' }) id!: number;
      @staticFactory(String) title = `#${this.id}`;
      api = contextOf();
      constructor(data, ...rest) {
        const before = attributes({ x: Number }).from({ x: '1' }).x;
        super(data);
        seen.push([before, data, rest]);
      }
    }
    const ticket = fromValues(Ticket, { id: 7 }, { context: 'a' });
    expect([{ ...ticket }, copyOf(ticket, {}, { context: 'b' }).api]).toEqual([{ id: 7, title: '#7', api: 'a' }, 'b']);
    expect(seen).toEqual([
      [1, { id: 7 }, []],
      [1, { id: 7, title: '#7' }, []],
    ]);
  });

  test('a constructor that does not pass its data on is a TypeError, and the next build is a usual one', () => {
    class Copying extends attributes({ id: Number }) {
      constructor(data) {
        super({ ...data });
      }
    }
    const Swapping = new Proxy(Model, { construct: () => ({}) });
    expect(() => fromValues(Copying, { id: 1 })).toThrow(
      /fromValues: the constructor of Copying must pass its data on/,
    );
    expect(() => fromValues(Swapping, {})).toThrow(/must pass its data on/);
    expect(Copying.from({ id: '1' }).id).toBe(1);
  });
});

test('copyOf keeps each #private attribute of the line', () => {
  class Parent extends attributes({}, EventEmitter) {
    @staticFactory(String) #token!: string;
    first = () => this.#token;
  }
  class Child extends Parent {
    @staticFactory(Number, { key: 'pin' }) #token!: number;
    second = () => this.#token;
  }
  const copy = copyOf(Child.from({ token: 'a', pin: '1' }));
  expect([copy.first(), copy.second(), copy.listenerCount('x')]).toEqual(['a', 1, 0]);
});

test.each([
  [() => fromValues(Date, {}), /fromValues: the class must be/],
  [() => fromValues(Model, []), /fromValues: the values must be an object/],
  [() => copyOf({}), /copyOf: the first argument must be an instance of a model/],
  [() => copyOf(Object.create(null)), /copyOf: the first argument/],
  [() => copyOf(new Model(), 1), /copyOf: the changes must be an object/],
  [() => toPlain({}, { secrets: 'yes' }), /toPlain: secrets must be a boolean/],
  [() => toPlain({}, { passThrough: Date }), /toPlain: passThrough must be a list of classes/],
])('misuse is a TypeError: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});

describe('passThrough', () => {
  class Timestamp {
    #time = 0;
    time = undefined;
    valueOf() {
      return this.#time;
    }
  }
  const stamp = new Timestamp();
  const Row = attributes({
    at: Date,
    all: listOf(Date),
    stamp: staticFactory(Number, { serialize: () => stamp }),
    counts: mapOf(BigInt),
  });
  const row = Row.from({ at: '1970-01-01', all: ['1970-01-01'], stamp: 0, counts: { a: 1 } });

  test('leaves instances as they are, at any depth and from serialize', () => {
    const [plain] = toPlain([row], { passThrough: [Date, Timestamp, BigInt] });
    expect(plain).toStrictEqual({ at: new Date(0), all: [new Date(0)], stamp, counts: { a: 1n } });
    expect(toPlain(row, { passThrough: [Map] }).counts).toBe(row.counts);
  });

  test('does not outlast its call, and an index is no option', () => {
    toPlain(row, { passThrough: [Date] });
    expect([row].map(toPlain)[0].at).toBe('1970-01-01T00:00:00.000Z');
  });
});
