import { mix, mixin, mixinFamily, mro } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { collect } from '../support/gc.js';

class Root {}
const empty = () => (Base) => class extends Base {};

const Retrying = mixinFamily(function Retries(...args) {
  return mixin(
    (Base) =>
      class extends Base {
        args = args;
      },
  );
});

test('a member appears once in a diamond, so both sides share its state', () => {
  const Listening = mixinFamily(() =>
    mixin(
      (Base) =>
        class extends Base {
          #listeners = [];
          on(listener) {
            this.#listeners.push(listener);
          }
          emit(event) {
            return this.#listeners.map((listener) => listener(event));
          }
        },
    ),
  );
  const Logging = mixin(
    [Listening()],
    (Base) =>
      class extends Base {
        constructor() {
          super();
          this.on((event) => `heard ${event}`);
        }
      },
  );
  const Saving = mixin(
    [Listening()],
    (Base) =>
      class extends Base {
        save() {
          return this.emit('save');
        }
      },
  );
  const cls = mix(Root, Logging, Saving);
  expect([new cls().save(), mro(cls)]).toEqual([['heard save'], [Saving, Logging, Listening(), Root]]);
});

test('arguments are compared as a Map compares keys, and their number counts', () => {
  const shared = {};
  const lists = [
    [],
    [undefined],
    [null],
    [1],
    ['1'],
    [1, 2],
    [2, 1],
    [Number.NaN],
    [shared],
    [{}],
    [shared, 1],
    [Root],
  ];
  const members = lists.map((args) => Retrying(...args));
  expect(new Set(members).size).toBe(lists.length);
  expect(lists.map((args) => members.indexOf(Retrying(...args)))).toEqual([...lists.keys()]);
  expect(Retrying(-0)).toBe(Retrying(0));
  expect(new (mix(Root, Retrying(1, 2)))().args).toEqual([1, 2]);
});

test('make runs once for each list, and again after it has thrown', () => {
  let runs = 0;
  const Flaky = mixinFamily(() => {
    if (++runs === 1) throw new RangeError('not yet');
    return mixin(empty());
  });
  expect(() => Flaky()).toThrow(RangeError);
  expect(Flaky()).toBe(Flaky());
  expect(runs).toBe(2);
});

describe('instanceof', () => {
  test('a family is true for any member, and a member for itself alone', () => {
    class Job extends mix(Root, Retrying(1), empty()) {}
    const candidates = [Retrying, Retrying(1), Retrying(2), mixinFamily(empty)];
    expect(candidates.map((each) => new Job() instanceof each)).toEqual([true, true, false, false]);
    expect(new (Retrying(2)(Root))() instanceof Retrying).toBe(true);
    const others = [
      null,
      undefined,
      1,
      {},
      Object.create(null),
      new Root(),
      Job,
      Retrying(1),
      Retrying(1)(Root).prototype,
    ];
    expect(others.filter((each) => each instanceof Retrying)).toEqual([]);
  });

  test('knows a member that is a plain function, or returns what other mixins made, or its argument', () => {
    const inner = empty();
    const Family = mixinFamily((fn) => fn);
    for (const fn of [empty(), (Base) => mix(Base, inner), (Base) => Base]) {
      const instance = new (mix(class {}, Family(fn)))();
      expect([instance instanceof Family, instance instanceof Family(fn)]).toEqual([true, true]);
    }
    expect(new (mix(Root, inner))() instanceof Family).toBe(false);
  });

  test('knows both families where one gives the members of another', () => {
    const Quick = mixinFamily(() => Retrying('quick'));
    const instance = new (mix(Root, Quick(), Retrying('quick')))();
    expect([instance instanceof Quick, instance instanceof Retrying]).toEqual([true, true]);
    expect(new (mix(Root, Retrying('slow')))() instanceof Quick).toBe(false);
    expect(() => mix(Root, Quick(), Retrying('slow'))).toThrow(/^Retries: .*\("quick"\) and \("slow"\)/);
  });
});

describe('two members in one class', () => {
  const [three, five] = [Retrying({ tries: 3 }), Retrying({ tries: 5 })];

  test.each([
    ['listed', () => mix(Root, three, five)],
    ['in a diamond', () => mix(Root, mixin([three], empty()), mixin([five], empty()))],
    ['as dependencies', () => mixin([three, five], empty())],
    ['one in the base', () => mix(class extends mix(Root, three) {}, five)],
    ['by calls', () => five(three(Root))],
    ['the first applied by another function', () => mix(Root, (Base) => three(Base), five)],
    ['the second applied by another function', () => mix(Root, three, (Base) => class extends five(Base) {})],
  ])('are a TypeError that shows both sets of arguments: %s', (_, act) => {
    expect(act).toThrow(TypeError);
    expect(act).toThrow(/^Retries: .*\(\{tries: 3\}\) and \(\{tries: 5\}\)\. Give both calls the same arguments\.$/);
  });

  test('are refused where one builds on the other, or applies it', () => {
    const Stacked = mixinFamily((depth) => mixin(depth > 0 ? [Stacked(depth - 1)] : [], empty()));
    expect(() => mix(Root, Stacked(1))).toThrow(/two members/);
    const Nested = mixinFamily((depth) => (Base) => class extends (depth > 0 ? Nested(depth - 1)(Base) : Base) {});
    expect(() => mix(Root, Nested(1))).toThrow(/two members/);
  });

  test('are refused before any function runs', () => {
    const calls = [];
    expect(() => mix(Root, (Base) => calls.push(Base), three, five)).toThrow(/two members/);
    expect(calls).toEqual([]);
  });

  test.each([
    [{ tries: 3 }, { tries: 3 }],
    [[1], [1]],
    [() => 1, () => 1],
    [Symbol('a'), Symbol('a')],
  ])('that look alike say to share one object: %#', (first, second) => {
    expect(() => mix(Root, Retrying(first), Retrying(second))).toThrow(/share one object/);
  });

  test('show their arguments as they were given, and run no getter', () => {
    const options = { tries: 1 };
    const member = Retrying(options);
    options.tries = 2;
    const guarded = {
      get tries() {
        throw new Error('read');
      },
    };
    expect(() => mix(Root, member, Retrying(guarded, 'x'))).toThrow(/\(\{tries: 1\}\) and \(\{tries: .*\}, "x"\)/);
  });

  test('are one if make gives the same mixin for both lists', () => {
    const fn = empty();
    const Shared = mixinFamily(() => mixin(fn));
    expect(mro(mix(Root, Shared(1), Shared(2)))).toEqual([mixin(fn), Root]);
  });

  test('are allowed from two families', () => {
    const [First, Second] = [mixinFamily(empty), mixinFamily(empty)];
    expect(mro(mix(Root, First(1), Second(2)))).toEqual([Second(2), First(1), Root]);
  });
});

describe('an object argument', () => {
  test('is not kept alive, though its member refers to it and has been applied', async () => {
    const [shared, outer] = [empty(), empty()];
    const Constant = mixinFamily(() => shared);
    const uses = [
      (options) => new (mix(Root, Retrying(options), outer))(),
      (options) => mix(Root, mixin([Retrying('key', options, Root)], outer)),
      (options) => mix(Root, Constant(options)),
    ];
    const refs = uses.map((use) => {
      const options = {};
      use(options);
      return new WeakRef(options);
    });
    await collect(8);
    expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
    expect(Constant()).toBe(mixin(shared));
  });

  test('keeps its member while it lives', async () => {
    const options = {};
    const ref = new WeakRef(Retrying(options));
    await collect();
    expect(Retrying(options)).toBe(ref.deref());
  });

  test('is not needed for instanceof, nor to refuse a second member', async () => {
    const Sized = mixinFamily(empty);
    const cls = mix(Root, Sized({ size: 1 }));
    await collect();
    expect(new cls() instanceof Sized).toBe(true);
    expect(() => mix(cls, Sized({ size: 2 }))).toThrow(/\{size: 1\}.*\{size: 2\}/);
  });
});

test("a family's name is its function's, else its class's, else where it is defined", () => {
  const byClass = mixinFamily(() => mixin((Base) => class Collection extends Base {}));
  const byPlace = mixinFamily(() => mixin(empty()));
  expect([Retrying.name, byClass.name, byPlace.name.replace(/\d+$/, '')]).toEqual([
    'Retries',
    'Collection',
    `mixin@${import.meta.url.split('/').at(-1)}:`,
  ]);
});

const Paged = mixinFamily(function Paging() {
  return mixin(empty());
});

test.each([
  [() => mix(Root, Paged), /^mix: Paging is a mixinFamily\. Call it/],
  [() => mixin([Paged], empty()), /Paging is a mixinFamily\. Call it/],
  [() => mixin(Paged), /^mixin: Paging is a mixinFamily\. Call it/],
  [() => mix(Paged, empty()), /^mix: Paging is a mixinFamily, .*base must be a class/],
  [() => new (class extends Paged {})(), /^Paging: a mixinFamily is not a class\. Call it/],
  [() => mixinFamily(undefined), /^mixinFamily: the argument must be a function/],
  [() => mixinFamily(Root), /^mixinFamily: Root is a class/],
  [() => mixinFamily(() => {})(), /the result must be a mixin, but it is undefined/],
  [() => mixinFamily(() => Root)(), /Root is not a mixin/],
  [() => mixinFamily(() => Paged)(), /Paging is a mixinFamily\. Call it/],
])('misuse is a TypeError that names the fix: %#', (act, message) => {
  expect(act).toThrow(TypeError);
  expect(act).toThrow(message);
});
