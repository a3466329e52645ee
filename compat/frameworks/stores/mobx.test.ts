import { attributes, toPlain } from 'boundkit';
import { action, autorun, makeAutoObservable, makeObservable, observable } from 'mobx';
import { expect, test } from 'vitest';
import { Cart } from './cart.js';

class MappedCart extends attributes({ count: Number }) {
  constructor(data: unknown) {
    super(data);
    makeObservable(this, { count: observable, add: action });
  }
  add() {
    this.count++;
  }
}

test.each([
  ['an @observable accessor', () => Cart.from({ count: '2' })],
  ['makeObservable', () => MappedCart.from({ count: '2' })],
])('with %s, an attribute is read from data and then observed', (_, create) => {
  const cart = create();
  const seen: unknown[] = [];
  const stop = autorun(() => seen.push(toPlain(cart)));
  cart.add();
  stop();
  expect(seen).toEqual([{ count: 2 }, { count: 3 }]);
});

test("an accessor's initializer is its default, and bad data is refused", () => {
  expect(Cart.from({}).count).toBe(0);
  expect(() => Cart.from({ count: 'many' })).toThrow('count: expected a number');
});

test('makeAutoObservable refuses a model', () => {
  class Counter extends attributes({ count: Number }) {}
  expect(() => makeAutoObservable(Counter.from({ count: 1 }))).toThrow(/superclass/);
});
