import { bound, lazyBound } from 'boundkit';
import { autorun, isFlow, makeAutoObservable } from 'mobx';
import { expect, test } from 'vitest';

class Store {
  rows = 0;
  constructor() {
    makeAutoObservable(this);
  }
  @bound *load(rows) {
    this.rows = yield Promise.resolve(rows);
  }
  @bound addTwo() {
    this.rows++;
    this.rows++;
  }
}

function watched() {
  const [store, seen] = [new Store(), []];
  autorun(() => seen.push(store.rows));
  return { store, seen };
}

test('makeAutoObservable makes a flow of a @bound generator', async () => {
  const { store, seen } = watched();
  await (0, store.load)(3);
  expect([isFlow(store.load), seen]).toEqual([true, [0, 3]]);
});

test('makeAutoObservable makes an action of a @bound method', () => {
  const { store, seen } = watched();
  (0, store.addTwo)();
  expect(seen).toEqual([0, 2]);
});

test('makeAutoObservable makes no flow of a @lazyBound generator, as the manual says', () => {
  class Lazy {
    constructor() {
      makeAutoObservable(this);
    }
    @lazyBound *load() {}
  }
  expect(isFlow(new Lazy().load)).toBe(false);
});
