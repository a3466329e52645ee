import { around, bind, bound, boundFunction, boundSelf, DeadReferenceError, isBound, WeakBoundMethod } from 'boundkit';
import { afterEach, expect, test, vi } from 'vitest';
import { collect, isCollected } from '../support/gc.js';
import { SPELLINGS, View } from './owners.js';

afterEach(() => vi.unstubAllGlobals());

test.each(SPELLINGS)('%s lives as long as its owner, and no longer', async (_, spell) => {
  const box = { view: new View() };
  const weak = new WeakBoundMethod(...spell(box.view));
  await collect();
  weak('alive');
  expect([weak.alive(), [...box.view.seen]]).toEqual([true, ['alive']]);

  box.view = undefined;
  await collect();
  expect([weak.alive(), weak.deref(), boundSelf(weak), boundFunction(weak)]).toEqual([
    false,
    undefined,
    undefined,
    undefined,
  ]);
  expect(isBound(weak)).toBe(true);
  expect(() => weak()).toThrow(DeadReferenceError);
  expect(() => weak()).toThrow(ReferenceError);
  expect(() => new WeakBoundMethod(weak)).toThrow(/collected/);
});

test('the error names the method', async () => {
  const [byName, byBinding] = [new WeakBoundMethod(new View(), 'plain'), new WeakBoundMethod(new View().bound)];
  await collect();
  expect(() => byName()).toThrow(/owner of 'plain' has been collected/);
  expect(() => byBinding()).toThrow(/owner of 'bound' has been collected/);
});

test('a name is looked up at each call', () => {
  const view = new View();
  const weak = new WeakBoundMethod(view, 'plain');
  around(view, 'plain', () => () => 'overridden');
  expect(weak()).toBe('overridden');
  view.plain = undefined;
  expect(() => weak()).toThrow(/'plain' must be a method/);
});

test('deref is a strong bound method', async () => {
  const weak = new WeakBoundMethod(new View(), 'plain');
  const strong = weak.deref();
  await collect();
  expect(strong).toBe(bind(boundSelf(weak), 'plain'));
  expect([weak instanceof WeakBoundMethod, weak.name]).toEqual([true, 'plain']);
});

test('onCollect runs once, after the collection', async () => {
  const onCollect = vi.fn();
  new WeakBoundMethod(new View().bound, { onCollect });
  expect(onCollect).not.toHaveBeenCalled();
  await collect(5);
  expect(onCollect.mock.calls).toEqual([[]]);
});

test('one that is let go leaves nothing on its owner', async () => {
  const view = new View();
  expect(await isCollected(() => boundFunction(new WeakBoundMethod(view, () => {})))).toBe(true);
  expect(view.seen).toEqual([]);
});

test('a class can be the owner', () => {
  class Registry {
    @bound static self() {
      return this;
    }
  }
  expect([new WeakBoundMethod(Registry, 'self')(), new WeakBoundMethod(Registry.self)()]).toEqual([Registry, Registry]);
});

test('a function with no known owner is refused, with the fixes', () => {
  const view = new View();
  for (const fn of [view.plain, view.arrow, view.plain.bind(view)]) {
    expect(() => new WeakBoundMethod(fn)).toThrow(/WeakBoundMethod: .*no known owner.*\(owner, 'name'\).*@bound/);
  }
  expect(() => new WeakBoundMethod('text', 'trim')).toThrow(/the owner must be an object/);
  expect(() => new WeakBoundMethod(view, 'nope')).toThrow(/'nope'/);
  expect(() => new WeakBoundMethod(view, 'plain', { onCollect: 1 })).toThrow(/onCollect must be a function/);
  vi.stubGlobal('FinalizationRegistry', undefined);
  expect(() => new WeakBoundMethod(view, 'plain', { onCollect() {} })).toThrow(/FinalizationRegistry/);
});

test('after drop it is dead, and its onCollect never runs', async () => {
  const [onCollect, box] = [vi.fn(), { view: new View() }];
  const weak = new WeakBoundMethod(box.view, 'plain', { onCollect });
  expect(weak.active).toBe(true);
  weak[Symbol.dispose]();
  weak.drop();
  expect([weak.active, weak.alive(), weak.deref(), boundSelf(weak)]).toEqual([false, false, undefined, undefined]);
  expect(() => weak()).toThrow(
    new DeadReferenceError("WeakBoundMethod: 'plain' has been dropped. Check alive() first."),
  );
  box.view = undefined;
  await collect();
  expect(onCollect).not.toHaveBeenCalled();
});

test('a subclass may have an active of its own', () => {
  const weak = new (class extends WeakBoundMethod {})(globalThis, () => 'called');
  weak.active = 'mine';
  expect([weak.active, weak()]).toEqual(['mine', 'called']);
});

test.each([0, 1, 2, 3, 4, 5, 9])(
  'has the name and the length of a method of %i parameters, and is no constructor',
  (length) => {
    const method = Object.defineProperty((...args) => args, 'length', { value: length });
    for (const name of ['run', 'binding', '__proto__', '7', Symbol('run')]) {
      const weak = new WeakBoundMethod({ [name]: method }, name);
      expect([weak.name, weak.length, weak(1, 2)]).toEqual([String(name), length, [1, 2]]);
      expect(() => new weak()).toThrow(TypeError);
    }
  },
);

test('a plain function can be its own owner', async () => {
  const box = { fn: (value) => value * 2 };
  const weak = new WeakBoundMethod(box.fn, box.fn);
  await collect();
  expect([weak(2), boundSelf(weak) === box.fn]).toEqual([4, true]);
  box.fn = undefined;
  await collect();
  expect(weak.alive()).toBe(false);
});

test('drop lets the owner go within the job, even after a call', () => {
  const heap = () => {
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  };
  const [before, dropped] = [heap(), []];
  for (let round = 0; round < 200; round++) {
    const weak = new WeakBoundMethod(Array(10_000).fill(round), 'at');
    weak(0);
    weak.drop();
    dropped.push(weak);
  }
  // The owners come to 16 MB.
  expect([heap() - before < 2e6, dropped.some(({ active }) => active)]).toEqual([true, false]);
});

test('it serves a source with no event names, and onCollect takes it off', async () => {
  const listeners = new Set();
  function listen(owner) {
    const weak = new WeakBoundMethod(owner, 'plain', { onCollect: () => listeners.delete(relay) });
    const relay = (message) => weak.alive() && weak(message);
    listeners.add(relay);
  }
  const kept = new View();
  listen(kept);
  listen(new View());
  await collect();
  for (const listener of listeners) listener('hello');
  expect([listeners.size, kept.seen]).toEqual([1, ['hello']]);
});
