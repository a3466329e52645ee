import { around, lazyBound, traceAll, wrap } from 'boundkit';
import { expect, test } from 'vitest';
import { collect } from '../support/gc.js';

const noop = () => {};

function counting(method) {
  const counted = () => {
    counted.calls++;
    return method();
  };
  counted.calls = 0;
  return counted;
}

class Store {
  @lazyBound lazy() {}
  @wrap(counting) wrapped() {}
  @wrap(counting) @wrap(counting) stacked() {}
  @wrap(() => noop) shared() {}
  @wrap(counting) static create() {}
}

test('nothing that binds on reading keeps its object alive', async () => {
  const makers = {
    ...Object.fromEntries(['lazy', 'wrapped', 'stacked', 'shared'].map((name) => [name, [() => new Store(), name]])),
    proxy: [() => new Proxy(survivor, {}), 'wrapped'],
    subclass: [() => class extends Store {}, 'create'],
    traced: [
      () => {
        const store = new Store();
        traceAll(store, { before() {} });
        return store;
      },
      'wrapped',
    ],
  };
  const survivor = new Store();
  around(survivor, 'wrapped', (next) => next);
  const refs = Object.entries(makers).map(([kind, [make, name]]) => {
    const reader = make();
    reader[name]();
    return [kind, new WeakRef(reader)];
  });
  await collect();
  expect(refs.filter(([, ref]) => ref.deref()).map(([kind]) => kind)).toEqual([]);
});

test('the identity and the state of a live object stay', async () => {
  const store = new Store();
  const lazy = new WeakRef(store.lazy);
  store.wrapped();
  await collect();
  expect([store.lazy === lazy.deref(), store.wrapped.calls]).toEqual([true, 1]);
});
