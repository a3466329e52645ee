import {
  bound,
  EventManager,
  lazyBound,
  listenWeak,
  override,
  traceAll,
  VerboseMethod,
  WeakBoundMethod,
  waitFor,
  wrap,
} from 'boundkit';
import { immerable, produce } from 'immer';
import { proxy, subscribe } from 'valtio/vanilla';
import { describe, expect, test } from 'vitest';
import { reactive, watch } from 'vue';

class Store {
  static [immerable] = true;
  count = 0;
  @bound eager() {
    this.count++;
  }
  @lazyBound lazy() {
    this.count++;
  }
  @wrap((method) => () => method()) wrapped() {
    this.count++;
  }
}

describe.each([
  ['Vue', reactive, (store, notify) => watch(() => store.count, notify, { flush: 'sync' })],
  ['Valtio', proxy, (store, notify) => subscribe(store, notify, true)],
])('%s', (_, observable, observe) => {
  function changesFrom(target, name) {
    const store = observable(target);
    let changes = 0;
    observe(store, () => changes++);
    (0, store[name])();
    return [store.count, changes];
  }

  test.each(['lazy', 'wrapped'])('sees the writes of a method that binds when it is read: %s', (name) => {
    const traced = new Store();
    traceAll(traced, { before() {} });
    for (const store of [new Store(), traced]) expect(changesFrom(store, name)).toEqual([1, 1]);
  });

  test('does not see those of a @bound method, as the manual says', () => {
    expect(changesFrom(new Store(), 'eager')).toEqual([1, 0]);
  });

  test('holds a manager that works', async () => {
    const events = new EventManager();
    const state = observable({ events, store: new Store() });
    const listener = () => {};
    state.events.on('e', state.store.lazy);
    state.events.onStrong('e', listener);
    const waiting = waitFor(state.events, 'e');
    expect([state.events.emit('e', 1), await waiting, await state.events.emitAsync('e')]).toEqual([3, [1], 2]);
    expect([state.store.count, events.off('e', listener)]).toEqual([2, true]);
    state.events.offAll(state.store);
    expect(state.events.listenerCount('e')).toBe(0);
  });

  test('holds every kind of handle', () => {
    const store = new Store();
    const handles = observable([
      override(store, 'eager', () => {}),
      new VerboseMethod(store, 'lazy'),
      traceAll(store),
      new WeakBoundMethod(store, 'lazy'),
      new EventManager().on('e', store, 'lazy'),
      listenWeak(new EventTarget(), 'e', store, 'lazy'),
    ]);
    for (const handle of handles) {
      expect(handle.active).toBe(true);
      handle[Symbol.dispose]();
      expect(handle.active).toBe(false);
    }
  });
});

describe('Immer', () => {
  test.each(['lazy', 'wrapped'])('drafts the writes of a method that binds when it is read: %s', (name) => {
    const step = (store) => produce(store, (draft) => void (0, draft[name])());
    const first = new Store();
    const second = step(first);
    expect([first.count, second.count, step(second).count]).toEqual([0, 1, 2]);
  });

  test('lets a @bound method change the original, as the manual says', () => {
    const first = new Store();
    produce(first, (draft) => void draft.eager());
    expect(first.count).toBe(1);
  });
});
