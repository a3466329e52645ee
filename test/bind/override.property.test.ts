import { around, bound, isOverridden, lazyBound, override, traceAll, VerboseMethod, wrap } from 'boundkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const symbol = Symbol('method');
const passOn = (method) => () => method();

/** Every kind of method, each of which logs `base` when it runs. */
function setUp(log) {
  const base = () => log.push('base');
  class Parent {
    inherited() {
      base();
    }
    static inheritedStatic() {
      base();
    }
    @bound static inheritedClassMethod() {
      base();
    }
  }
  class Child extends Parent {
    own = base;
    @bound bound() {
      base();
    }
    @lazyBound lazy() {
      base();
    }
    @wrap(passOn) wrapped() {
      base();
    }
    @wrap(passOn) static wrappedStatic() {
      base();
    }
    [symbol]() {
      base();
    }
    static ownStatic() {
      base();
    }
    @bound static classMethod() {
      base();
    }
  }
  const child = new Child();
  const places = [
    ...['own', 'inherited', 'bound', 'lazy', 'wrapped', symbol].map((name) => [child, name]),
    ...['ownStatic', 'inheritedStatic', 'classMethod', 'inheritedClassMethod', 'wrappedStatic'].map((name) => [
      Child,
      name,
    ]),
  ];
  const snapshot = () =>
    [child, Child, Child.prototype, Parent, Parent.prototype].map((each) =>
      Reflect.ownKeys(each).map((name) => [name, Object.getOwnPropertyDescriptor(each, name)]),
    );
  return { places, snapshot };
}

const install = {
  override: (target, name, note) => override(target, name, note),
  around: (target, name, note) =>
    around(
      target,
      name,
      (next) =>
        function () {
          note();
          next.call(this);
        },
    ),
  trace: (target, name, note) => new VerboseMethod(target, name, { before: note }),
  traceAll: (target, name, note) => traceAll(target, { before: note }, { include: [name] }),
};

const step = fc.oneof(
  fc.record({ kind: fc.constantFrom(...Object.keys(install)), place: fc.nat(10) }),
  fc.record({ drop: fc.nat() }),
);

test('any sequence of overrides and drops runs exactly the active layers, and leaves no trace', () => {
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), fc.boolean(), (steps, reversed) => {
      const log = [];
      const { places, snapshot } = setUp(log);
      const original = snapshot();
      const layers = [];
      const check = (place) => {
        const [target, name] = places[place];
        const active = layers.filter((layer) => layer.place === place && !layer.dropped).reverse();
        const stop = active.findIndex(({ kind }) => kind === 'override');
        const ids = active.map(({ id }) => id);
        log.length = 0;
        target[name]();
        expect(log).toEqual(stop < 0 ? [...ids, 'base'] : ids.slice(0, stop + 1));
        expect(isOverridden(target, name)).toBe(active.length > 0);
      };
      const drop = (layer) => {
        layer.handle.drop();
        layer.dropped = true;
        check(layer.place);
      };

      for (const [id, { kind, place, drop: which }] of steps.entries()) {
        if (kind) {
          layers.push({ id, kind, place, handle: install[kind](...places[place], () => log.push(id)) });
          check(place);
        } else if (layers.length > 0) drop(layers[which % layers.length]);
      }
      for (const layer of reversed ? [...layers].reverse() : layers) drop(layer);
      expect(snapshot()).toEqual(original);
    }),
    { seed: 1, numRuns: 200 },
  );
});
