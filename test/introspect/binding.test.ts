import {
  around,
  bind,
  bound,
  boundFunction,
  boundSelf,
  isBound,
  sameMethod,
  unwrap,
  VerboseMethod,
  WeakBoundMethod,
} from 'boundkit';
import { nativeBinding } from 'boundkit/node';
import { describe, expect, test } from 'vitest';
import { isCollected } from '../support/gc.js';

class View {
  render() {}
  @bound layout() {}
}
const { render, layout } = View.prototype;

test('isBound knows our bindings and native ones, and nothing else', () => {
  const view = new View();
  const yes = [
    view.layout,
    bind(view, 'render'),
    new WeakBoundMethod(view, 'render'),
    render.bind(view),
    Math.max.bind(null),
  ];
  expect(yes.map(isBound)).toEqual(yes.map(() => true));
  const copyOf = (fn) => Object.defineProperties(() => {}, Object.getOwnPropertyDescriptors(fn));
  const heir = Object.setPrototypeOf(() => {}, view.layout);
  const no = [
    render,
    () => {},
    Math.max,
    View,
    new Proxy(render, {}),
    copyOf(view.layout),
    copyOf(render.bind(view)),
    heir,
    null,
    undefined,
    {},
    'bound x',
  ];
  expect(no.map(isBound)).toEqual(no.map(() => false));
});

test('boundSelf and boundFunction give the parts, where the language shows them', () => {
  const view = new View();
  for (const fn of [
    view.layout,
    bind(view, layout),
    new WeakBoundMethod(view, 'layout'),
    new WeakBoundMethod(view.layout),
  ]) {
    expect(boundSelf(fn)).toBe(view);
    expect(boundFunction(fn)).toBe(layout);
  }
  for (const fn of [render, render.bind(view), undefined]) {
    expect([boundSelf(fn), boundFunction(fn)]).toEqual([undefined, undefined]);
  }
});

test('sameMethod compares the function and the object', () => {
  const [view, other] = [new View(), new View()];
  expect(sameMethod(render, render)).toBe(true);
  expect(sameMethod(view.layout, new WeakBoundMethod(view, layout))).toBe(true);
  expect(sameMethod(view.layout, other.layout)).toBe(false);
  expect(sameMethod(view.layout, bind(view, 'render'))).toBe(false);
  expect(sameMethod(view.layout, layout)).toBe(false);
  expect(sameMethod(render.bind(view), render.bind(view))).toBe(false);
  expect(sameMethod(undefined, undefined)).toBe(false);
  around(view, 'layout', (next) => next);
  expect(sameMethod(view.layout, new WeakBoundMethod(view, 'layout'))).toBe(true);
});

test('unwrap goes under every binding and override', () => {
  const view = new View();
  around(view, 'layout', () => () => {});
  new VerboseMethod(view, 'layout');
  expect(unwrap(new WeakBoundMethod(view, 'layout'))).toBe(layout);
  expect(unwrap(render)).toBe(render);
});

test('a method assigned over its own source does not hang unwrap', () => {
  const view = new View();
  view.render = new WeakBoundMethod(view, 'render');
  expect(unwrap(view.render)).toBe(view.render);
});

describe('nativeBinding', () => {
  test('shows the receiver, the function and the arguments themselves', () => {
    const view = new View();
    const args = [view, Symbol('s'), 1n, -0, undefined, 'text'];
    const found = nativeBinding(render.bind(view, ...args));
    expect(found.self).toBe(view);
    expect(found.func).toBe(render);
    expect(found.args).toEqual(args);
    expect(found.args[0]).toBe(view);
  });

  test.each([undefined, null, 0, -0, Number.NaN, 5n, 'text', Symbol.iterator])(
    'shows a primitive receiver: %s',
    (self) => {
      expect(nativeBinding(render.bind(self)).self).toBe(self);
    },
  );

  test('gives undefined for anything else', () => {
    for (const value of [render, Math.max, new Proxy(render, {}), 5, null])
      expect(nativeBinding(value)).toBeUndefined();
  });

  test('retains nothing, and leaves no global', async () => {
    const globals = Reflect.ownKeys(globalThis);
    expect(await isCollected(() => nativeBinding(render.bind(new View())).self)).toBe(true);
    expect(Reflect.ownKeys(globalThis)).toEqual(globals);
  });
});
