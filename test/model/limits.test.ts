import {
  AttributeError,
  attributes,
  lazy,
  listOf,
  Model,
  mapOf,
  oneOf,
  optional,
  schemaOf,
  staticFactory,
  toPlain,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';
import { errorOf, linesOf, readAs } from './issues.js';

/** Thirty levels, each of which holds the one below twice: what a kilobyte of YAML aliases gives. */
const doubling = (wrap, leaf = {}) => Array.from({ length: 30 }).reduce((below) => wrap(below), leaf);
const SHARED = [expect.stringMatching(/shared values.* 100 times$/)];

describe('values that the input shares', () => {
  test('cannot multiply it without limit, and the next build is whole', () => {
    const Node = attributes({ pad: listOf(Number), list: listOf(lazy(() => Node)) });
    const leaf = { pad: Array(1000).fill(1), list: [] };
    expect(linesOf(() => Node.from(doubling((below) => ({ ...leaf, list: [below, below] }), leaf)))).toEqual(SHARED);
    expect(linesOf(() => toPlain(doubling((below) => new Set([[below], [below]]), leaf)))).toEqual(SHARED);
    expect(Node.from(leaf).pad).toHaveLength(1000);
  });

  test('may multiply it by a hundred past the first million, and by no more', () => {
    const grid = listOf(listOf(Number));
    expect(grid(Array(12_000).fill(Array(150).fill(1)))).toHaveLength(12_000);
    expect(linesOf(() => grid(Array(12_000).fill(Array(200).fill(1))))).toEqual(SHARED);
  });

  test('count against all of the input, not only the part that is being read', () => {
    const Both = attributes({ first: listOf(listOf(Number)), second: listOf(Set) });
    const first = Array.from({ length: 1000 }, () => Array(30).fill(1));
    expect(Both.from({ first, second: Array(1000).fill(Array(2000).fill(1)) }).second).toHaveLength(1000);
  });

  test('what a factory makes of a small input has no limit', () => {
    const rows = (count) => listOf(listOf(Number))(Array.from({ length: count }, () => Array(10).fill(1)));
    expect(readAs((count) => Array.from({ length: count }, () => rows(1000).length), 120)).toHaveLength(120);
  });
});

describe('nested oneOf', () => {
  const term = () =>
    oneOf(
      Number,
      lazy(() => Sum),
      lazy(() => Product),
    );
  const Sum = attributes({ left: term(), right: term(), op: oneOf('+') });
  const Product = attributes({ left: term(), right: term(), op: oneOf('*') });
  const chain = (leaf) => Array.from({ length: 60 }).reduce((left) => ({ left, right: 1, op: '*' }), leaf);

  test('reads a deep tree whose every choice is the last', () => {
    expect(term()(chain(1)).left.left).toBeInstanceOf(Product);
  });

  test('refuses a deep tree with one issue', () => {
    expect(errorOf(() => term()(chain('x'))).issues).toHaveLength(1);
  });

  test('ends where every choice has to be tried at every level', () => {
    const copying = (raw) => Tree.from({ ...raw });
    const Tree = attributes({ next: optional(oneOf(copying, (raw) => copying(raw))), pad: listOf(Number) });
    const data = doubling((next) => ({ next, pad: Array(50).fill(1) }), { pad: [] });
    expect(linesOf(() => Tree.from(data))).toEqual(SHARED);
  });
});

test('the keys of an object are listed once, however many are missing', () => {
  const Wide = attributes(Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`field${at}`, Number])));
  const ownKeys = vi.fn(Reflect.ownKeys);
  const keys = Array.from({ length: 20_000 }, (_, at) => [`${'x'.repeat(at ? 1 : 1e6)}${at}`, at]);
  expect(errorOf(() => Wide.from(new Proxy(Object.fromEntries(keys), { ownKeys }))).issues).toHaveLength(10);
  expect(ownKeys).toHaveBeenCalledOnce();
});

test('a BigInt has at most 10,000 digits', () => {
  expect(readAs(BigInt, `-${'9'.repeat(10_000)}`)).toBe(1n - 10n ** 10_000n);
  for (const digits of [10_001, 5e6]) {
    expect(linesOf(() => readAs(BigInt, '9'.repeat(digits)))).toEqual([expect.stringMatching(/at most 10,000 digits/)]);
  }
});

describe('a failed build', () => {
  class Row extends Model {
    @staticFactory(Number) id!: number;
    @staticFactory(mapOf(oneOf(Boolean, Date))) flags!: unknown;
  }
  const Table = attributes({ rows: listOf(Row) });
  const data = { rows: Array.from({ length: 40 }, (_, id) => (id % 2 ? { id } : { id: 'x', flags: { a: [] } })) };

  /** How many `AttributeError`s `run` constructs: each of them asks its parent class for a stack. */
  function countErrors(run) {
    let count = 0;
    class Counting extends Error {
      constructor(message) {
        super(message);
        count++;
      }
    }
    Object.setPrototypeOf(AttributeError, Counting);
    try {
      run();
    } finally {
      Object.setPrototypeOf(AttributeError, Error);
    }
    return count;
  }

  test('makes one Error however many issues it has, and none through schemaOf', () => {
    expect(countErrors(() => expect(errorOf(() => Table.from(data)).issues).toHaveLength(60))).toBe(1);
    expect(countErrors(() => expect(schemaOf(Table)['~standard'].validate(data).issues).toHaveLength(60))).toBe(0);
    expect(errorOf(() => Table.from(data)).stack).toContain('limits.test');
  });

  test('inside another is still an AttributeError to the code in between', () => {
    const inner = readAs((raw) => errorOf(() => Row.from(raw)), { id: 'x', flags: {} });
    expect([inner.name, inner.message, inner instanceof Error]).toEqual([
      'AttributeError',
      'id: expected a number, got "x"',
      true,
    ]);
    inner.message = 'changed';
    expect(String(inner)).toBe('AttributeError: changed');
  });
});
