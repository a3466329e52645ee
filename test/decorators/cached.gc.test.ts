import { cached, forget, once } from 'boundkit';
import { describe, expect, test } from 'vitest';
import { collect, heapAfterCollection, isCollected } from '../support/gc.js';

/** It never settles, and outlives every object. */
const forEver = new Promise(() => {});

class Holder {
  @cached get self() {
    return [this];
  }
  @cached echo(...args) {
    return [this, ...args];
  }
  @cached async later(...args) {
    return [this, ...args];
  }
  @cached wait(..._) {
    return forEver;
  }
  @cached({ key: (query) => query.id }) async find(_query) {}
  @cached({ key: (query) => query.id }) waitFor(_query) {
    return forEver;
  }
  @cached fail(_id) {
    return Promise.reject();
  }
  @once single() {
    return [this];
  }
}

/** Whether a new object is collected after `use` has had it. */
const goesAfter = (make, use) =>
  isCollected(() => {
    const object = make();
    use(object);
    return object;
  });

describe.each([
  ['an object', () => new Holder()],
  ['a frozen object', () => Object.freeze(new Holder())],
])('%s goes', (_, make) => {
  test.each([
    ['its results refer to it', (holder) => [holder.self, holder.echo(1, Holder), holder.later(), holder.single()]],
    ['it has been read often', (holder) => Array.from({ length: 200 }, () => [holder.self, holder.echo(1)])],
    ['a promise of its is still pending', (holder) => [holder.wait(1), holder.wait(holder)]],
  ])('though %s', async (_, use) => {
    expect(await goesAfter(make, use)).toBe(true);
  });
});

test('a subclass goes, though a static result refers to it', async () => {
  class Base {
    @cached static get self() {
      return [this];
    }
  }
  expect(await isCollected(() => class extends Base {}.self[0])).toBe(true);
});

const holder = new Holder();

test.each([
  ['alone', (argument) => holder.echo(argument)],
  ['among primitives', (argument) => holder.echo(1, argument, 'a')],
  ['between objects that stay', (argument) => holder.echo(Holder, argument, holder)],
  ['of an async method', (argument) => holder.later(1, argument)],
  ['of a call that is still pending', (argument) => holder.wait(argument)],
  ['that is the key', (argument) => holder.find({ id: argument })],
  ['that a key has replaced', (argument) => [holder.find(argument), holder.waitFor(argument)]],
])('an object argument goes: %s', async (_, use) => {
  expect(await goesAfter(() => ({ id: 1 }), use)).toBe(true);
});

test('a result stays while its object and its arguments do, and goes when it is forgotten', async () => {
  const readAll = () => [holder.self, holder.echo('a'), holder.echo(1, Holder)];
  const refs = readAll().map((result) => new WeakRef(result));
  await collect();
  expect(readAll().map((result, index) => result === refs[index].deref())).toEqual([true, true, true]);
  forget(holder);
  await collect();
  expect(refs.map((ref) => ref.deref())).toEqual([undefined, undefined, undefined]);
});

test('a rejection that comes after a collection is still not kept', async () => {
  let fail;
  class Slow {
    @cached load(_id) {
      return new Promise((_, reject) => {
        fail = reject;
      });
    }
  }
  const slow = new Slow();
  const first = slow.load(1);
  await collect();
  fail(new Error('late'));
  await expect(first).rejects.toThrow('late');
  expect(slow.load(1)).not.toBe(first);
});

test.each([
  ['forgetting', (id) => [holder.echo(id, 'a', Holder), forget(holder, 'echo', id, 'a', Holder)]],
  ['a rejection', (id) => holder.fail(id).catch(() => {})],
  ['the collection of an argument', (id) => holder.echo(id, {})],
])('the bookkeeping empties after %s', async (_, use) => {
  async function heapAfter(from) {
    for (let id = from; id < from + 5000; id++) await use(id);
    return heapAfterCollection();
  }
  const before = await heapAfter(0);
  // A branch that stayed would take over 50 bytes for each call.
  expect((await heapAfter(5000)) - before).toBeLessThan(5000 * 25);
});
