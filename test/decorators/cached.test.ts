import { runInNewContext } from 'node:vm';
import { cached, forget } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { unhandledIn } from '../support/rejections.js';

/** Each member hands its work to the function that the object was given. */
class Worker {
  calls = 0;
  constructor(work = () => ({})) {
    this.work = work;
  }
  run(...args) {
    this.calls++;
    return this.work(...args);
  }
  @cached get value() {
    return this.run();
  }
  @cached method(...args) {
    return this.run(...args);
  }
  @cached async later(...args) {
    return this.run(...args);
  }
  @cached({ key: (query) => query.id }) find(query) {
    return this.run(query);
  }
}

const FORMS = [
  ['a getter', (worker) => worker.value],
  ['a method', (worker) => worker.method(1, Worker)],
  ['a method with a key', (worker) => worker.find({ id: 1 })],
];

describe.each(FORMS)('%s', (_, read) => {
  test('runs once for each object, however often it is read', () => {
    const [a, b] = [new Worker(), new Worker()];
    const results = new Set(Array.from({ length: 300 }, (_, index) => read(index % 2 ? a : b)));
    expect([results.size, a.calls, b.calls]).toEqual([2, 1, 1]);
    const before = read(a);
    forget(a);
    expect([read(a) === before, a.calls, b.calls]).toEqual([false, 2, 1]);
  });

  test.each([undefined, null, 0, '', false, Number.NaN])('keeps the result %s', (result) => {
    const worker = new Worker(() => result);
    expect([read(worker), read(worker), worker.calls]).toEqual([result, result, 1]);
  });

  test('does not keep a throw', () => {
    const worker = new Worker(() => JSON.parse('{'));
    expect(() => read(worker)).toThrow(SyntaxError);
    worker.work = () => 2;
    expect([read(worker), read(worker), worker.calls]).toEqual([2, 2, 2]);
  });

  test('shares a pending promise, and has dropped a rejection when its caller hears of it', async () => {
    const worker = new Worker(() => Promise.reject(new Error('down')));
    const first = read(worker);
    expect(read(worker)).toBe(first);
    worker.work = async () => 'up';
    expect(await first.catch(() => read(worker))).toBe('up');
    expect(read(worker)).toBe(read(worker));
    expect(worker.calls).toBe(2);
  });

  test('reports a rejection that nobody handles, and only that', async () => {
    const failing = (reason) => read(new Worker(() => Promise.reject(reason)));
    const reasons = await unhandledIn(() => {
      failing('ignored');
      failing('handled').catch(() => {});
    });
    expect(reasons).toEqual(['ignored']);
  });

  test('gives a promise with members as it is, and does not keep its rejection', async () => {
    const cancellable = Object.assign(Promise.reject(new Error('cancelled')), { cancel() {} });
    const worker = new Worker(() => cancellable);
    expect(read(worker)).toBe(cancellable);
    await expect(cancellable).rejects.toThrow('cancelled');
    worker.work = () => 2;
    expect(read(worker)).toBe(2);
  });

  test('does not start a lazy thenable', () => {
    const query = { then: () => expect.unreachable() };
    expect(read(new Worker(() => query))).toBe(query);
  });

  test('is refused by name where it needs its own result, and works afterwards', () => {
    const worker = new Worker(() => read(worker));
    expect(() => read(worker)).toThrow(TypeError);
    expect(() => read(worker)).toThrow(/^@cached on '(value|method|find)': it needs its own result/);
    worker.work = () => read(new Worker(() => 'from another object'));
    expect(read(worker)).toBe('from another object');
  });
});

describe('arguments', () => {
  test('are compared as a Map compares keys', () => {
    const [a, b] = [{}, {}];
    const lists = [[], [undefined], [undefined, undefined], [null], [1], ['1'], [1n], [1, 2], ['1,2'], [[1, 2]], [a]];
    lists.push([b], [a, b], [b, a], [a, a], [a, 1], [1, a], [a, 1, b], [a, b, 1], [Symbol('s')], [Symbol('s')]);
    const worker = new Worker();
    const results = lists.map((args) => worker.method(...args));
    expect(new Set(results).size).toBe(lists.length);
    expect(lists.map((args) => results.indexOf(worker.method(...args)))).toEqual([...lists.keys()]);
    expect(worker.method(Number.NaN)).toBe(worker.method(Number.NaN));
    expect(worker.method(0)).toBe(worker.method(-0));
  });

  test('reach the method as they were given', () => {
    const worker = new Worker((...args) => args);
    expect([worker.method(-0, Worker, undefined), worker.find({ id: 1, page: 2 })]).toEqual([
      [-0, Worker, undefined],
      [{ id: 1, page: 2 }],
    ]);
  });

  test('a key is one value, compared in the same way', () => {
    const worker = new Worker();
    const ids = [1, '1', undefined, Number.NaN, [], []];
    for (const id of [...ids, ...ids]) worker.find({ id });
    expect(worker.calls).toBe(ids.length);
  });

  test('a key gets the object and every argument, on a getter too', () => {
    class Page {
      locale = 'en';
      @cached({
        key(a, b) {
          return `${this.locale} ${a + b}`;
        },
      })
      sum(a, b) {
        return [a, b];
      }
      @cached({
        key() {
          return this.locale;
        },
      })
      get title() {
        return [this.locale];
      }
    }
    const page = new Page();
    const { title } = page;
    expect([page.sum(1, 2), page.sum(2, 1)].join(' ')).toBe('1,2 1,2');
    page.locale = 'fr';
    expect([page.sum(2, 1), page.title]).toEqual([[2, 1], ['fr']]);
    page.locale = 'en';
    expect(page.title).toBe(title);
  });

  test('empty options change nothing', () => {
    class Plain {
      @cached() a(_) {
        return {};
      }
      @cached({ key: undefined }) b(_) {
        return {};
      }
    }
    const plain = new Plain();
    expect(new Set([plain.a(1), plain.a(1), plain.a(2), plain.b(1), plain.b(1), plain.b(2)]).size).toBe(4);
  });
});

describe('recursion', () => {
  test('with other arguments is cached at each step', () => {
    const worker = new Worker((n) => (n < 2 ? n : worker.method(n - 1) + worker.method(n - 2)));
    expect([worker.method(70), worker.calls]).toEqual([190_392_490_709_135, 71]);
  });

  test('through another member is a cycle too, and leaves neither stuck', () => {
    const worker = new Worker((n) => (n ? worker.value : worker.method(1)));
    expect(() => worker.value).toThrow(/^@cached on 'value'/);
    worker.work = () => 'free';
    expect([worker.value, worker.method(1)]).toEqual(['free', 'free']);
  });

  test('that overflows the stack leaves no call stuck', () => {
    const worker = new Worker((n) => worker.method(n + 1));
    expect(() => worker.method(0)).toThrow(RangeError);
    worker.work = (n) => n;
    const steps = Array.from({ length: worker.calls + 2 }, (_, n) => n);
    expect(steps.filter((n) => worker.method(n) !== n)).toEqual([]);
  });

  test('of an async method shares its promise, even before the first await', async () => {
    let inner;
    const worker = new Worker(() => {
      inner = worker.later(1);
      return 'done';
    });
    expect(worker.later(1)).toBe(inner);
    expect([await inner, worker.calls]).toEqual(['done', 1]);
  });
});

describe('misuse is named when the class is defined', () => {
  // biome-ignore format: one case to a line.
  test.each([
    ['a generator', () => class { @cached *rows() {} }, /^@cached on 'rows': a generator .* second caller/],
    ['an async generator', () => class { @cached() async *rows() {} }, /^@cached on 'rows': a generator/],
    ['a #private generator', () => class { @cached *#rows() {} all = this.#rows; }, /^@cached on '#rows': a generator/],
    ['a field', () => class { @cached size = 1; }, /^@cached on 'size': .*getter or method, not on this field/],
    ['an accessor', () => class { @cached accessor size = 1; }, /not on this accessor/],
    ['a setter', () => class { @cached set size(_) {} }, /not on this setter/],
    ['a class', () => { @cached class Whole {} return Whole; }, /not on this class/],
    ['a bare key function', () => cached((query) => query.id), /^@cached: .*\{ key \}.*a function/],
    ['options that are no object', () => cached(1000), /^@cached: the options must be an object/],
    ['a key that is no function', () => cached({ key: 'id' }), /^@cached: the key must be a function/],
    ['an unknown option', () => cached({ maxAge: 1000 }), /^@cached: 'maxAge' is not an option.*@wrap/],
  ])('%s', (_, define, message) => {
    expect(define).toThrow(TypeError);
    expect(define).toThrow(message);
  });
});

test('a call with no receiver names @bound, before any key runs', () => {
  const { method, find } = new Worker();
  expect(() => method()).toThrow(/^@cached on 'method': the receiver .*@bound/);
  expect(() => find()).toThrow(/^@cached on 'find': the receiver .*@bound/);
});

test('a rejection is not kept where the promise has a member and comes from another realm', async () => {
  class Shell {
    calls = 0;
    @cached exec() {
      this.calls++;
      return runInNewContext('Object.assign(Promise.reject(1), { child: 1 })');
    }
  }
  const shell = new Shell();
  for (let round = 0; round < 2; round++) await shell.exec().catch(() => {});
  expect(shell.calls).toBe(2);
});
