import { addMethod, around, override, traceAll, VerboseMethod } from 'boundkit';
import { describe, expect, test } from 'vitest';

const silent = { before() {} };
const real = () => 'real';
const loud = (next) => () => next().toUpperCase();

/** Each is the `get` of an accessor. */
const GETTERS = {
  'stays an accessor': () => real,
  'replaces itself with its value': function () {
    Object.defineProperty(this, 'open', { value: real, writable: true });
    return real;
  },
};

describe.each(Object.entries(GETTERS))('an own accessor that %s', (_, read) => {
  function setUp() {
    const seen = { reads: 0, assigned: [] };
    function get() {
      seen.reads++;
      return read.call(this);
    }
    const set = (value) => seen.assigned.push(value);
    return { seen, target: Object.defineProperty({}, 'open', { get, set, enumerable: true, configurable: true }) };
  }

  test.each([
    ['override', (target) => override(target, 'open', () => 'REAL'), 'REAL'],
    ['around', (target) => around(target, 'open', loud), 'REAL'],
    ['VerboseMethod', (target) => new VerboseMethod(target, 'open', silent), 'real'],
    ['traceAll, by name', (target) => traceAll(target, silent, { include: ['open'] }), 'real'],
  ])('is read once by %s, and works as it did after the drop', (_, patch, result) => {
    const { seen, target } = setUp();
    const untouched = setUp().target;
    untouched.open();
    const handle = patch(target);
    expect([target.open(), target.open === real, Object.keys(target), seen.reads]).toEqual([
      result,
      false,
      ['open'],
      1,
    ]);
    handle.drop();
    const partsOf = (each) => Object.keys(Object.getOwnPropertyDescriptor(each, 'open'));
    expect([target.open, partsOf(target), seen.assigned]).toEqual([real, partsOf(untouched), []]);
  });

  test.each(['01', '10'])('takes a stack, dropped in the order %s', (order) => {
    const { target } = setUp();
    const handles = [around(target, 'open', loud), around(target, 'open', (next) => () => `${next()}!`)];
    expect(target.open()).toBe('REAL!');
    for (const at of order) handles[at].drop();
    expect(target.open).toBe(real);
  });

  test('is not read by traceAll or addMethod', () => {
    const { seen, target } = setUp();
    traceAll(target, silent);
    traceAll(target, silent, { include: [/open/] });
    expect(() => addMethod(target, 'open', real)).toThrow(/already exists/);
    expect(seen.reads).toBe(0);
  });
});

test('an accessor gets its very getter and setter back', () => {
  class Registry {
    static get open() {
      return real;
    }
  }
  const before = Object.getOwnPropertyDescriptor(Registry, 'open');
  const handle = around(Registry, 'open', loud);
  expect([Registry.open(), Reflect.set(Registry, 'open', real)]).toEqual(['REAL', false]);
  handle.drop();
  expect(Object.getOwnPropertyDescriptor(Registry, 'open')).toEqual(before);
});

test('an accessor of a prototype, an inherited one and a fixed one are refused, and not read', () => {
  class Door {
    get open() {
      return expect.unreachable();
    }
  }
  const fixed = Object.defineProperty({}, 'open', { get: () => expect.unreachable() });
  for (const target of [Door.prototype, new Door(), fixed])
    expect(() => override(target, 'open', real)).toThrow(/^override: 'open' must be a method, but it is an accessor/);
});

describe('a patch that would not take effect is refused, and changes nothing', () => {
  test.each([
    ['reads from elsewhere', () => ({ get: () => real })],
    ['drops what is defined', () => ({ defineProperty: () => true })],
    ['refuses what is defined', () => ({ defineProperty: () => false })],
    [
      'keeps text',
      () => ({
        defineProperty: (behind, name, { value }) => Reflect.set(behind, name, value === real ? real : String(value)),
      }),
    ],
  ])('on a Proxy that %s', (_, traps) => {
    const behind = { open: real };
    const target = new Proxy(behind, traps());
    expect(() => override(target, 'open', () => 'fake')).toThrow(/^override: 'open' .*Object\.create\(target\)/);
    expect(() => new VerboseMethod(target, 'open')).toThrow(/^VerboseMethod: 'open' /);
    expect(behind.open).toBe(real);
  });
});

test('a Proxy that binds what it holds, and a class that imitates a Storage, are patched', () => {
  const binding = new Proxy({ open: real }, { get: (behind, name) => behind[name]?.bind(behind) });
  class Imitation {
    open() {
      return 'real';
    }
  }
  Object.defineProperty(Imitation.prototype, Symbol.toStringTag, { value: 'Storage' });
  for (const target of [binding, new Imitation()]) {
    const keys = Reflect.ownKeys(target);
    const handle = around(target, 'open', loud);
    expect(target.open()).toBe('REAL');
    handle.drop();
    expect([target.open(), Reflect.ownKeys(target)]).toEqual(['real', keys]);
  }
});
