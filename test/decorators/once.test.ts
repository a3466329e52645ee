import { EventEmitter } from 'node:events';
import { once } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { unhandledIn } from '../support/rejections.js';

class Runner {
  calls = 0;
  @once run(work) {
    this.calls++;
    return work();
  }
}

test("returns the first call's result ever after, per instance", () => {
  const [a, b] = [new Runner(), new Runner()];
  expect([a.run(() => 1), a.run(() => 2), b.run(() => undefined), b.run(() => 4)]).toEqual([
    1,
    1,
    undefined,
    undefined,
  ]);
  expect(Reflect.ownKeys(a)).toEqual(['calls']);
  expect([a.run.name, a.run.length]).toEqual(['run', 1]);
});

test('a call that throws does not count', () => {
  const runner = new Runner();
  expect(() => runner.run(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect(runner.run(() => 2)).toBe(2);
});

test('calls share a pending promise, and one that rejects does not count', async () => {
  const runner = new Runner();
  const first = runner.run(() => Promise.reject(new Error('down')));
  expect(runner.run(() => 'unused')).toBe(first);
  await expect(first).rejects.toThrow('down');
  expect(await runner.run(async () => 'up')).toBe('up');
  expect(await runner.run(async () => 'again')).toBe('up');
  expect(runner.calls).toBe(2);
});

test('a promise with members is returned as it is, and its rejection does not count', async () => {
  const runner = new Runner();
  const cancellable = Object.assign(Promise.reject(new Error('cancelled')), { cancel() {} });
  expect(runner.run(() => cancellable)).toBe(cancellable);
  await expect(cancellable).rejects.toThrow('cancelled');
  expect(runner.run(() => 2)).toBe(2);
});

test('a lazy thenable is not started', () => {
  const query = { then: () => expect.unreachable() };
  expect(new Runner().run(() => query)).toBe(query);
});

test('works on static and #private methods, and through super', () => {
  class Base {
    @once static table() {
      return [this];
    }
    @once #id() {
      return {};
    }
    @once id() {
      return this.#id();
    }
  }
  class Sub extends Base {
    @once id() {
      return [super.id(), super.id()];
    }
  }
  expect(Base.table()).toBe(Base.table());
  expect(Sub.table()[0]).toBe(Sub);
  const [a, b] = new Sub().id();
  expect(a).toBe(b);
});

test('names its misuse', () => {
  expect(() => (0, new Runner().run)()).toThrow(/@once on 'run': .*@bound/);
  expect(() => {
    class Wrong {
      @once get size() {
        return 1;
      }
    }
    return Wrong;
  }).toThrow(/@once on 'size': .*method.*getter/);
});

test('on a getter, it names @cached', () => {
  expect(() => once(() => 1, { kind: 'getter', name: 'size' })).toThrow(/^@once on 'size': .*Use @cached/);
});

describe('entered again while it runs', () => {
  class Connection extends EventEmitter {
    runs = 0;
    @once close() {
      this.emit('close');
      return ++this.runs;
    }
    @once async end(work) {
      this.runs++;
      this.emit('end');
      await undefined;
      this.emit('ended');
      return work();
    }
  }

  test('a close() whose listeners close runs once, and they get undefined', () => {
    const connection = new Connection();
    const inner = [];
    connection.on('close', () => inner.push(connection.close(), connection.close()));
    expect([connection.close(), connection.close(), inner]).toEqual([1, 1, [undefined, undefined]]);
  });

  test('a method that is not async gives undefined, though it returns a promise', async () => {
    const runner = new Runner();
    expect(await runner.run(async () => [runner.run(() => 'unused')])).toEqual([undefined]);
  });

  test('two objects that close each other each run once', () => {
    const [a, b] = [new Connection(), new Connection()];
    a.on('close', () => b.close());
    b.on('close', () => a.close());
    expect([a.close(), a.runs, b.runs]).toEqual([1, 1, 1]);
  });

  test('the inner call does not count where the outer one throws', () => {
    const runner = new Runner();
    expect(() => runner.run(() => JSON.parse(runner.run()))).toThrow(SyntaxError);
    expect(runner.run(() => 2)).toBe(2);
  });

  describe.each(['end', 'ended'])('an async method, at its event %s,', (event) => {
    test("gives a promise of the outer call's result", async () => {
      const connection = new Connection();
      const inner = [];
      connection.on(event, () => inner.push(connection.end(), connection.end()));
      expect(await connection.end(() => 'bye')).toBe('bye');
      expect([await Promise.all(inner), connection.runs]).toEqual([['bye', 'bye'], 1]);
    });

    test('rejects that promise too, and can then run again', async () => {
      const connection = new Connection();
      let retry;
      connection.once(event, () => {
        retry = connection.end().catch((reason) => connection.end(() => `after ${reason}`));
      });
      await expect(connection.end(() => Promise.reject('down'))).rejects.toBe('down');
      expect([await retry, connection.runs]).toEqual(['after down', 2]);
    });

    test('adds no unhandled rejection, and hides none', async () => {
      function fail(reason) {
        const connection = new Connection();
        connection.on(event, () => void connection.end());
        return connection.end(() => Promise.reject(reason));
      }
      const reasons = await unhandledIn(() => {
        fail('handled').catch(() => {});
        fail('ignored');
      });
      expect(reasons).toEqual(['ignored']);
    });
  });

  test('the inner promise settles where a wrapper of an async method throws, or returns no promise', async () => {
    const inner = [];
    const wrapper = (method) => Object.setPrototypeOf((work) => work(), Object.getPrototypeOf(method));
    class Job {
      @once @wrapper async run() {}
    }
    const job = new Job();
    const reasons = await unhandledIn(() => {
      expect(() => job.run(() => inner.push(job.run()) && JSON.parse('{'))).toThrow(SyntaxError);
      expect(job.run(() => inner.push(job.run()))).toBe(2);
    });
    await expect(inner[0]).rejects.toThrow(SyntaxError);
    expect([await inner[1], reasons]).toEqual([2, []]);
  });
});
