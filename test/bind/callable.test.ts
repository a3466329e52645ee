import { bound, Callable } from 'boundkit';
import { expect, test } from 'vitest';

class Counter extends Callable {
  #count = 0;
  invoke(step) {
    this.#count += step;
    return this.#count;
  }
  @bound reset() {
    this.#count = 0;
  }
}

test('an instance is a real function with its own state', () => {
  const counter = new Counter();
  expect([typeof counter, counter.name, counter.length]).toEqual(['function', 'Counter', 1]);
  expect([counter instanceof Counter, counter instanceof Callable, counter instanceof Function]).toEqual([
    true,
    true,
    true,
  ]);
  expect([counter(1), counter.call(null, 2), counter.apply({}, [3]), counter.bind(null)(4)]).toEqual([1, 3, 6, 10]);
  (0, counter.reset)();
  expect([counter(1), new Counter()(5)]).toEqual([1, 5]);
  expect(Object.keys(counter)).toEqual([]);
});

test('a subclass can extend invoke, and have a name and a length of its own', () => {
  class Doubler extends Counter {
    constructor() {
      super();
      this.name = 'twice';
    }
    get length() {
      return 7;
    }
    invoke(step) {
      return super.invoke(step * 2);
    }
  }
  const doubler = new Doubler();
  expect([doubler(2), doubler.name, doubler.length]).toEqual([4, 'twice', 7]);
});

test('invoke may be a field, and its absence is named', () => {
  class Field extends Callable {
    invoke = () => 'field';
  }
  class Empty extends Callable {}
  expect(new Field()()).toBe('field');
  expect(() => new Empty()()).toThrow(/Empty's invoke must be a function/);
});
