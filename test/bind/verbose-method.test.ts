import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { runInNewContext } from 'node:vm';
import { bind, bound, Callable, isBound, VerboseMethod } from 'boundkit';
import { afterEach, describe, expect, test, vi } from 'vitest';

class Job {
  run(work, _more) {
    return work(this);
  }
  @bound stop() {
    return 'stopped';
  }
}

function traced() {
  const job = new Job();
  const seen = [];
  const hook = (kind) => (call) => seen.push([kind, call]);
  const trace = new VerboseMethod(job, 'run', { before: hook('before'), after: hook('after'), error: hook('error') });
  return { job, seen, trace };
}
const fail = (error) => () => {
  throw error;
};

afterEach(() => vi.restoreAllMocks());

test('is the installed function and its handle', () => {
  const { job, seen, trace } = traced();
  expect(job.run).toBe(trace);
  expect([trace instanceof VerboseMethod, trace.name, trace.length, trace.active]).toEqual([true, 'run', 2, true]);
  expect(trace((self) => self)).toBe(job);
  expect(trace.call(seen, (self) => self)).toBe(seen);
  trace[Symbol.dispose]();
  seen.length = 0;
  expect([trace.active, Object.hasOwn(job, 'run')]).toEqual([false, false]);
  expect(trace((self) => self)).toBe(job);
  expect(seen).toEqual([]);
});

test('hooks see the call and its outcome, and change neither', () => {
  const { job, seen } = traced();
  const [work, error] = [() => 7, new Error('no')];
  expect(job.run(work)).toBe(7);
  expect(seen).toEqual([
    ['before', { self: job, name: 'run', args: [work] }],
    ['after', { self: job, name: 'run', args: [work], result: 7 }],
  ]);
  expect(() => job.run(fail(error))).toThrow(error);
  expect(seen[3]).toMatchObject(['error', { error }]);

  new VerboseMethod(job, 'run', { before: ({ args }) => args.pop() });
  expect(job.run(work)).toBe(7);
});

test('takes a bound method', () => {
  const job = new Job();
  const before = vi.fn();
  const { stop } = job;
  const first = new VerboseMethod(stop, { before });
  expect([job.stop === first, isBound(first), first()]).toEqual([true, true, 'stopped']);
  expect(new VerboseMethod(job.stop, { before })).toBe(job.stop);
  expect(new VerboseMethod(stop, { before })).toBe(job.stop);
  expect(new VerboseMethod(bind(job, 'run'), { before })).toBe(job.run);
  before.mockClear();
  job.stop();
  expect(before).toHaveBeenCalledTimes(3);
});

test('a subclass may define hooks, as methods or as fields, and then nothing is logged', () => {
  const log = vi.spyOn(console, 'log');
  class Counting extends VerboseMethod {
    #seen = [];
    before() {
      this.#seen.push('before');
    }
    after = ({ result }) => this.#seen.push(result);
    seen() {
      return this.#seen;
    }
  }
  const job = new Job();
  const [inner, outer] = [new Counting(job, 'run'), new Counting(job, 'run')];
  job.run(() => 1);
  expect([inner.seen(), outer.seen()]).toEqual([
    ['before', 1],
    ['before', 1],
  ]);
  expect(log).not.toHaveBeenCalled();
});

test("the original's own properties are kept, but are neither hooks nor the handle", () => {
  const [error, drop, before] = [vi.fn(), vi.fn(), vi.fn()];
  const host = { log: Object.assign(fail(new Error('no')), { error, drop }) };
  const trace = new VerboseMethod(host, 'log', { before });
  expect(host.log.error).toBe(error);
  expect(() => host.log()).toThrow('no');
  trace.drop();
  expect([error.mock.calls, drop.mock.calls, trace.active]).toEqual([[], [], false]);
});

describe('with promises', () => {
  test.each([
    ['plain', () => Promise.resolve(7)],
    ["another realm's", () => runInNewContext('Promise.resolve(7)')],
    ['tracked by async hooks', () => new AsyncLocalStorage().run(1, () => Promise.resolve(7))],
  ])('after gets the settled value: %s', async (_, work) => {
    const { job, seen } = traced();
    const pending = job.run(work);
    expect(seen).toHaveLength(1);
    expect(await pending).toBe(7);
    expect(seen[1]).toMatchObject(['after', { result: 7 }]);
  });

  test('an unhandled rejection is reported once, and a handled one never', async () => {
    const listeners = process.listeners('unhandledRejection');
    const reported = [];
    process.removeAllListeners('unhandledRejection').on('unhandledRejection', (reason) => reported.push(reason));
    try {
      const { job, seen } = traced();
      const [ignored, shared] = [Promise.reject('ignored'), Promise.reject('shared')];
      expect(job.run(() => ignored)).toBe(job.run(() => ignored));
      job.run(() => shared);
      job.run(() => shared).catch(() => {});
      job.run(() => Promise.reject('handled')).catch(() => {});
      await sleep(10);
      expect(reported).toEqual(['ignored']);
      expect(seen.slice(5).map(([, { error }]) => error)).toEqual([
        'ignored',
        'ignored',
        'shared',
        'shared',
        'handled',
      ]);
    } finally {
      process.removeAllListeners('unhandledRejection');
      for (const listener of listeners) process.on('unhandledRejection', listener);
    }
  });

  class Special extends Promise {
    cancel() {}
  }
  test.each([
    ['a lazy query', () => ({ then: () => expect.unreachable() })],
    ['a promise with members', () => Object.assign(Promise.resolve(), { cancel() {} })],
    ['a promise with a symbol method', () => Object.assign(Promise.resolve(), { [Symbol.asyncIterator]() {} })],
    ['a subclass', () => Special.resolve()],
  ])('%s is returned as it is', (_, make) => {
    const { job, seen } = traced();
    const thenable = make();
    expect(job.run(() => thenable)).toBe(thenable);
    expect(seen[1][1].result).toBe(thenable);
  });
});

describe('with no hooks', () => {
  function linesOf(act) {
    const lines = [];
    vi.spyOn(console, 'log').mockImplementation((...args) => lines.push(args.at(-1)));
    class Echo {
      say(value) {
        if (value instanceof Error) throw value;
        return value;
      }
    }
    const echo = new Echo();
    new VerboseMethod(echo, 'say');
    act(echo);
    return lines;
  }

  test('logs one line for the call and one for its outcome', () => {
    expect(linesOf((echo) => echo.say({ id: 1, tags: ['a'] }, null))).toEqual([
      '→ Echo.say({id: 1, tags: ["a"]}, null)',
      '← Echo.say returned {id: 1, tags: ["a"]}',
    ]);
    expect(linesOf((echo) => expect(() => echo.say(new RangeError('too\nfar'))).toThrow())[1]).toBe(
      '← Echo.say threw RangeError: too\\nfar',
    );
  });

  test('is safe for cyclic, huge and hostile values', () => {
    const cyclic = { list: Array(1e6).fill('x'.repeat(1e3)) };
    cyclic.self = cyclic;
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const getter = Object.defineProperty({}, 'trap', { enumerable: true, get: () => expect.unreachable() });
    const values = [
      cyclic,
      [proxy],
      getter,
      new Uint8Array(1e7),
      new Map([[1, 2]]),
      new Date(0),
      Object.create(null),
      Job,
      Symbol('s'),
      1n,
      '\x1b[2J',
    ];
    const lines = linesOf((echo) => values.map((value) => echo.say(value)));
    expect(lines).toHaveLength(values.length * 2);
    for (const line of lines) expect(line).toMatch(/^\P{Cc}{10,260}$/u);
  });

  test('can trace console.log itself', () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    const trace = new VerboseMethod(console, 'log');
    console.log('hello');
    trace.drop();
    expect(log).toHaveBeenCalledTimes(3);
  });
});

test('misuse is named, and changes nothing', () => {
  const job = new Job();
  expect(() => new VerboseMethod(job.run)).toThrow(/VerboseMethod: .*name.*@bound/);
  expect(() => new VerboseMethod(bind(job, () => {}))).toThrow(TypeError);
  expect(() => new VerboseMethod(job, 'run', { after: 1 })).toThrow(/after.* must be a function/);
  expect(() => new VerboseMethod(job, 'run', () => {})).toThrow(/the hooks must be/);
  expect(() => new VerboseMethod(job, 'nope')).toThrow(/VerboseMethod: .*'nope'/);
  expect(Reflect.ownKeys(job)).toEqual(['stop']);
});

test('traces the alias that was bound', () => {
  const run = () => {};
  const host = { first: run, second: run };
  expect(new VerboseMethod(bind(host, 'second'), { before() {} })).toBe(host.second);
});

test("a subclass's assignments to its own fields leave the methods and getters of the original alone", () => {
  class Counter extends Callable {
    invoke() {}
    log() {}
    get calls() {
      return 0;
    }
  }
  class Recorder extends VerboseMethod {
    constructor(target, name) {
      super(target, name);
      this.log = ['log'];
      this.calls = ['calls'];
    }
  }
  const count = new Counter();
  const trace = new Recorder({ count }, 'count');
  expect([trace.log, trace.calls, typeof count.log, count.calls]).toEqual([['log'], ['calls'], 'function', 0]);
});
