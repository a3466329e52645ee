import { once } from 'boundkit';
import { expect, test } from 'vitest';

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
