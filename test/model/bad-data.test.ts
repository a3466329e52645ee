import {
  AttributeError,
  attributes,
  discriminator,
  lazy,
  listOf,
  Model,
  mapOf,
  staticFactory,
  variant,
} from 'boundkit';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { errorOf, linesOf, pathsOf } from './issues.js';

class Subnet extends attributes({
  gateway: String,
  mask: staticFactory(Number, { key: 'prefix_length', default: 64 }),
}) {
  static unknownKeys = 'reject';
}
class Network extends attributes({ address: staticFactory(String, { key: 'layer2_addr' }), subnets: listOf(Subnet) }) {}

test('one error lists every problem, with its path in source keys', () => {
  const error = errorOf(() =>
    Network.from({ 'Layer2-Addr': 'a', subnets: [{ gateway: 'a' }, 5, { gatewya: 'a', prefix_length: 'x', zzz: 1 }] }),
  );
  expect(error.message.split('\n')).toEqual([
    'layer2_addr: is missing (found "Layer2-Addr")',
    'subnets[1]: expected an object, got 5',
    'subnets[2].gateway: is missing (found "gatewya")',
    'subnets[2].prefix_length: expected a number, got "x"',
    'subnets[2].gatewya: is not a known key (did you mean "gateway"?)',
    'subnets[2].zzz: is not a known key',
  ]);
  expect([error.name, error.issues[3].path]).toEqual(['AttributeError', ['subnets', 2, 'prefix_length']]);
});

test('no factory sees a value twice on the way to an error', () => {
  const factory = vi.fn((raw) => raw);
  expect(pathsOf(() => new (attributes({ a: factory, b: Number, c: factory }))({ a: 1, c: 3 }))).toEqual(['b']);
  expect(factory.mock.calls).toEqual([[1], [3]]);
});

test.each([null, 'text', 5, [], new Map(), new Date(), Promise.resolve(), () => {}])('%o is not data', (data) => {
  expect(linesOf(() => Model.from(data))).toEqual([expect.stringMatching(/^expected an object, got /)]);
});

test('an object of any other make is data', () => {
  class Source {
    get gateway() {
      return 'a';
    }
  }
  for (const data of [
    new Source(),
    Object.create({ gateway: 'a' }),
    Object.assign(Object.create(null), { gateway: 'a' }),
  ]) {
    expect(Subnet.from(data).gateway).toBe('a');
  }
  expect(attributes({ PATH: String }).from(process.env).PATH).toBe(process.env.PATH);
});

describe('what every object inherits', () => {
  test('is not data, unless the data has its own', () => {
    const Odd = attributes({
      toString: String,
      maker: staticFactory(String, { key: 'constructor' }),
      ['__proto__']: (raw) => raw,
    });
    expect(pathsOf(() => new Odd({}))).toEqual(['toString', 'constructor', '__proto__']);
    const odd = new Odd(JSON.parse('{"toString": "a", "constructor": "b", "__proto__": {"polluted": true}}'));
    expect([odd.toString, odd.maker, odd.polluted, odd instanceof Odd]).toEqual(['a', 'b', undefined, true]);
  });

  test('is not data even when something has polluted Object.prototype since', () => {
    Subnet.from({ gateway: 'a' });
    Object.defineProperty(Object.prototype, 'gateway', { value: 'evil', configurable: true, writable: true });
    onTestFinished(() => void delete Object.prototype.gateway);
    expect(pathsOf(() => Subnet.from({}))).toEqual(['gateway']);
  });
});

test('values, keys and causes are cut short and escaped', () => {
  const nasty = `\x1b[2J\n\u202e\x9b${'x'.repeat(1e6)}`;
  const Echo = attributes({
    value: (raw) => {
      throw new Error(raw);
    },
    subnet: Subnet,
  });
  const lines = linesOf(() => Echo.from({ value: nasty, subnet: { gateway: 'a', prefix_length: nasty, [nasty]: 1 } }));
  expect(lines).toHaveLength(3);
  for (const line of lines) {
    expect(line).toContain('\\u001b[2J\\n\\u202e\\u009bxxx');
    expect(line.length).toBeLessThan(260);
  }
});

describe('limits', () => {
  class Node extends Model {
    @staticFactory(
      lazy(() => Node),
      { optional: true },
    )
    left?: Node;
    @staticFactory((raw) => Node.from(raw), { optional: true }) right?: Node;
    @staticFactory(listOf(lazy(() => Node))) more = [];
  }
  const chain = (levels, key = 'left') => {
    let data = {};
    for (let level = 1; level < levels; level++) data = { [key]: data };
    return data;
  };

  test('256 levels build, and 257 do not', () => {
    expect(Node.from(chain(256))).toBeInstanceOf(Node);
    const { issues, message } = errorOf(() => Node.from(chain(257)));
    expect([issues.length, issues[0].path.length]).toEqual([1, 256]);
    expect(message).toMatch(/^left\.left.{1,100}: .*256 levels.*cycle$/);
  });

  test.each(['left', 'right'])('100,000 levels through %s are refused, and the next build is whole', (key) => {
    expect(errorOf(() => Node.from(chain(100_000, key))).issues).toHaveLength(1);
    expect(Node.from(chain(256, key))).toBeInstanceOf(Node);
  });

  test('a cycle with branches ends the build at its first turn', () => {
    const data = {};
    Object.assign(data, { left: data, right: data, more: [data, data] });
    expect(errorOf(() => Node.from(data)).issues).toHaveLength(1);
    const list = [];
    list.push(list, list);
    const nested = listOf(lazy(() => nested));
    expect(errorOf(() => nested(list)).issues).toHaveLength(1);
  });

  test('a factory that catches the error and tries again cannot make a cycle explode', () => {
    let tries = 0;
    const Retrying = attributes({
      next: (raw) => {
        tries++;
        try {
          return Retrying.from(raw);
        } catch {
          return Retrying.from(raw);
        }
      },
    });
    const data = {};
    data.next = data;
    expect(() => Retrying.from(data)).toThrow(/cycle/);
    expect(tries).toBe(256);
  });

  test('a million bad items stop at 100 issues, and no later item is looked at', () => {
    const factory = vi.fn(() => JSON.parse('{'));
    const Many = attributes({ first: Number, items: listOf(listOf(factory)), last: factory });
    expect(errorOf(() => Many.from({ items: Array(1e6).fill([1]), last: 1 })).issues).toHaveLength(100);
    expect(factory).toHaveBeenCalledTimes(100);
    const keys = Object.fromEntries(Array.from({ length: 1e4 }, (_, at) => [`key${at}`, at]));
    expect(errorOf(() => Subnet.from(keys)).issues).toHaveLength(100);
  });
});

test('arbitrary JSON gives an instance or an AttributeError, and harms nothing', () => {
  @discriminator('kind')
  class Source extends Model {}
  @variant('file', 1)
  class _File extends Source {
    @staticFactory(Date) at = new Date(0);
    @staticFactory(BigInt, { optional: true, nullable: true }) size?: bigint;
  }
  class Config extends attributes({ name: String, sources: staticFactory(listOf(Source), { optional: true }) }) {
    @staticFactory(mapOf(lazy(() => Config))) children = new Map();
    @staticFactory(Subnet, { optional: true }) subnet?: Subnet;
    @staticFactory(URL, { optional: true }) url?: URL;
    @staticFactory(Boolean) on = false;
  }
  const key = fc.constantFrom(
    ...'name sources children subnet url on kind at size gateway __proto__ constructor prototype toString'.split(' '),
  );
  const leaf = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom('file', 'yes', '2020-01-01', 'http://localhost/', 1),
  );
  const { record } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, leaf, leaf, tie('record'), fc.array(tie('value'), { maxLength: 3 })),
    record: fc
      .array(fc.tuple(key, tie('value')), { maxLength: 3 })
      .map((entries) => Object.fromEntries([['name', 'a'], ...entries])),
  }));
  const prototypes = () =>
    [Object, Array, Model, Config].map(({ prototype }) => [
      Object.getPrototypeOf(prototype),
      ...Reflect.ownKeys(prototype),
    ]);
  const before = prototypes();
  const outcomes = new Set();

  fc.assert(
    fc.property(fc.oneof(record, record, fc.jsonValue()), (value) => {
      const text = JSON.stringify(value);
      const data = JSON.parse(text);
      try {
        outcomes.add(Object.getPrototypeOf(Config.from(data)));
      } catch (error) {
        outcomes.add(Object.getPrototypeOf(error));
      }
      expect(JSON.stringify(data)).toBe(text);
    }),
    { seed: 3, numRuns: 2000 },
  );
  expect([outcomes.size, outcomes.has(Config.prototype), outcomes.has(AttributeError.prototype)]).toEqual([
    2,
    true,
    true,
  ]);
  expect(prototypes()).toEqual(before);
});

test('a model that nests itself reports each problem under its own key', () => {
  const Link = attributes({
    first: Number,
    next: staticFactory(
      lazy(() => Link),
      { optional: true },
    ),
    last: Number,
  });
  expect(pathsOf(() => Link.from({ first: 1, next: { first: 1, last: 'x' }, last: 'x' }))).toEqual([
    'next.last',
    'last',
  ]);
});
