import { attributes, discriminator, lazy, listOf, Model, mapOf, staticFactory, toPlain, variant } from 'boundkit';
import { expect, test } from 'vitest';
import { linesOf } from './issues.js';

@discriminator('kind')
class Item extends Model {}
@variant('record', 7)
class Stored extends attributes(
  { at: Date, big: BigInt, url: URL, pattern: RegExp, set: Set, bytes: Uint8Array, ports: mapOf(listOf(Number)) },
  Item,
) {
  @staticFactory(String, { key: 'display_name' }) name!: string;
  @staticFactory(Boolean, { nullable: true }) on!: boolean | null;
  @staticFactory(String, { optional: true }) note?: string;
  @staticFactory((text) => text.split(':'), { serialize: (parts) => parts.join(':') }) #mac!: string[];
  notAnAttribute = 1;
  mac() {
    return this.#mac;
  }
}

// Users keep this output in files and databases. Add samples here, but never change one.
const FORMAT_1 =
  '{"kind":7,"at":"2015-09-04T12:53:04.000Z","big":"9007199254740993","url":"http://localhost/a","pattern":"a+","set":[1],' +
  '"bytes":[222,173],"ports":{"__proto__":[1],"web":[80,443]},"display_name":"x","on":null,"mac":"de:ad"}';

test('stored output opens whole, and is written again the same', () => {
  const stored = Item.from(JSON.parse(FORMAT_1));
  expect({ ...stored, url: stored.url.href, mac: stored.mac() }).toEqual({
    at: new Date(1441371184000),
    big: 9007199254740993n,
    url: 'http://localhost/a',
    pattern: /a+/,
    set: new Set([1]),
    bytes: Uint8Array.of(222, 173),
    ports: new Map([
      ['__proto__', [1]],
      ['web', [80, 443]],
    ]),
    name: 'x',
    on: null,
    mac: ['de', 'ad'],
    notAnAttribute: 1,
  });
  expect(stored).toBeInstanceOf(Stored);
  expect([JSON.stringify(stored), JSON.stringify(toPlain(stored))]).toEqual([FORMAT_1, FORMAT_1]);
});

test('takes anything that holds models, and shares nothing with it', () => {
  class Point {
    x = 1;
  }
  const Holder = attributes({ value: (raw) => raw });
  const value = { list: [new Point(), undefined], empty: {}, bare: Object.create(null), gone: undefined };
  const [plain] = toPlain([new Holder({ value })]);
  expect(plain).toStrictEqual({ value: { list: [{ x: 1 }, null], empty: {}, bare: {} } });
  expect(plain.value.empty).not.toBe(value.empty);
});

test("a nested model's own toJSON is honoured", () => {
  class User extends attributes({ name: String, password: String }) {
    toJSON() {
      return { ...toPlain(this), password: undefined, seen: new Date(0) };
    }
  }
  const team = new (attributes({ lead: User }))({ lead: { name: 'a', password: 'b' } });
  expect(toPlain(team)).toStrictEqual({ lead: { name: 'a', seen: '1970-01-01T00:00:00.000Z' } });
});

test('what JSON cannot hold is refused, each with its path', () => {
  class Opaque {
    #state = 1;
    read = undefined;
    static of() {
      const opaque = new Opaque();
      delete opaque.read;
      return opaque.#state && opaque;
    }
  }
  const values = [
    Number.NaN,
    Number.POSITIVE_INFINITY,
    Symbol('s'),
    () => {},
    new Date(Number.NaN),
    /a/i,
    Opaque.of(),
    new WeakMap(),
  ];
  expect(linesOf(() => toPlain({ values }))).toEqual(
    values.map((_, at) => expect.stringMatching(`^values\\[${at}\\]: .* serialize option$`)),
  );
  expect(linesOf(() => toPlain(new Map([[1, 1]])))).toHaveLength(1);
});

test('a cycle is refused, but a shared value is no cycle', () => {
  const Node = attributes({ links: staticFactory(listOf(lazy(() => Node)), { default: () => [] }) });
  const [root, leaf] = [new Node(), new Node()];
  root.links.push(leaf, leaf);
  expect(toPlain(root)).toEqual({ links: [{ links: [] }, { links: [] }] });
  leaf.links.push(root, root);
  expect(linesOf(() => toPlain(root))).toEqual([expect.stringMatching(/cycle/)]);
  expect(() => JSON.stringify(root)).toThrow(/cycle/);
});

test('the fields of a class that was built from text are refused, because they would not read back', () => {
  class Money {
    constructor(text) {
      this.cents = text * 100;
    }
  }
  expect(linesOf(() => toPlain(attributes({ price: Money }).from({ price: '1.5' })))).toEqual([
    expect.stringMatching(/^price: .*serialize/),
  ]);
});

test('two toJSON methods that return each other are a cycle', () => {
  const a = { toJSON: () => ({ toJSON: () => a }) };
  expect(linesOf(() => toPlain(a))).toEqual([expect.stringMatching(/cycle/)]);
});

test('keys that every object inherits are written as ordinary keys', () => {
  const Root = discriminator('__proto__')(class extends Model {});
  const Odd = variant('odd')(attributes({ text: staticFactory(String, { key: 'toString' }), any: Object }, Root));
  const text = '{"__proto__":"odd","toString":"a","any":{"__proto__":{"x":1},"valueOf":2}}';
  const plain = toPlain(Odd.from(JSON.parse(text)));
  expect(JSON.stringify(plain)).toBe(text);
  expect([plain, plain.any].map(Object.getPrototypeOf)).toEqual([Object.prototype, Object.prototype]);
});

test('a Map is read as it stands when each entry is reached', () => {
  const growing = new Map([['a', { toJSON: () => growing.set('b', 2).size }]]);
  expect(toPlain(growing)).toEqual({ a: 2, b: 2 });

  const shrinking = new Map([
    ['a', 1],
    ['b', 2],
  ]);
  expect(mapOf(() => shrinking.delete('b'))(shrinking)).toEqual(new Map([['a', true]]));
});
