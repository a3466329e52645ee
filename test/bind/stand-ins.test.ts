// Every form of stand-in, alone and in pairs, against all that a stand-in keeps.

import 'boundkit/reflect';
import {
  around,
  bind,
  bindAll,
  bound,
  cached,
  lazyBound,
  once,
  override,
  traceAll,
  VerboseMethod,
  wrap,
} from 'boundkit';
import { describe, expect, test, vi } from 'vitest';

const silent = { before() {} };
const none = () => {};

/** A wrapper of the user's own. It keeps the length and the kind, as `@wrap` leaves those to it. */
const passOn = (method) =>
  Object.setPrototypeOf(
    async (a, b) => method(a, b),
    Object.getPrototypeOf(async () => {}),
  );

/**
 * A form is a decorator, or is applied to the target afterwards. `isStatic` makes the class the target. A binding keeps
 * neither the name nor the members.
 */
const FORMS = {
  '@bound': { decorator: bound, isBinding: true },
  'static @bound': { decorator: bound, isBinding: true, isStatic: true },
  '@lazyBound': { decorator: lazyBound, isBinding: true },
  '@wrap': { decorator: wrap(passOn), isBinding: true },
  '@once': { decorator: once },
  '@cached': { decorator: cached },
  bind: {
    apply: (target) =>
      Object.defineProperty(target, 'run', { value: bind(target, 'run'), writable: true, configurable: true }),
    isBinding: true,
  },
  bindAll: { apply: (target) => bindAll(target), isBinding: true },
  override: { apply: (target) => override(target, 'run', async (a, b) => a + b) },
  around: {
    apply: (target) =>
      around(
        target,
        'run',
        (next) =>
          function (...args) {
            return next.apply(this, args);
          },
      ),
  },
  VerboseMethod: { apply: (target) => new VerboseMethod(target, 'run', silent) },
  traceAll: { apply: (target) => traceAll(target, silent, { include: ['run'] }) },
};

const KEY = Symbol('guards');

function described(method) {
  Reflect.defineMetadata('role', 'admin', method);
  Reflect.defineMetadata(KEY, ['deny'], method);
  return method;
}

const ORIGINALS = {
  'a method': () =>
    described(
      {
        async run(a, b) {
          return a + b;
        },
      }.run,
    ),
  'a method with members': () => Object.assign(ORIGINALS['a method'](), { retries: 3, [Symbol.dispose]() {} }),
  'a spy': () => described(vi.fn(async (a, b) => a + b)),
};

/** What the target holds once `original` has had `forms`, the first innermost. */
function standInFor(original, forms) {
  const [inner = none, outer = none] = forms.flatMap(({ decorator }) => decorator ?? []);
  const become = () => original;
  class Instance {
    @outer @inner @become run() {}
  }
  class Static {
    @outer @inner @become static run() {}
  }
  const target = forms.some(({ isStatic }) => isStatic) ? Static : new Instance();
  for (const { apply } of forms) apply?.(target);
  return { target, standIn: target.run };
}

const names = Object.keys(FORMS);
// A decorator is always under a form that is applied afterwards.
const pairs = names.flatMap((a) => names.filter((b) => FORMS[a].decorator || FORMS[b].apply).map((b) => [a, b]));

describe.each(Object.entries(ORIGINALS))('in the place of %s', (_, make) => {
  test.each([...names.map((name) => [name]), ...pairs].map((stack) => [stack.join(', then '), stack]))(
    '%s',
    async (_, stack) => {
      const [original, forms] = [make(), stack.map((name) => FORMS[name])];
      const { target, standIn } = standInFor(original, forms);

      expect(Reflect.getMetadataKeys(standIn)).toEqual(['role', KEY]);
      expect(Reflect.getMetadata('role', standIn)).toBe('admin');
      expect(Reflect.getMetadata(KEY, standIn)).toBe(Reflect.getMetadata(KEY, original));
      if (!stack.includes('@wrap'))
        expect([standIn.length, standIn[Symbol.toStringTag]]).toEqual([original.length, original[Symbol.toStringTag]]);
      if (!forms.some(({ isBinding }) => isBinding))
        expect([standIn.name, standIn.retries]).toEqual([original.name, original.retries]);
      expect(await standIn.call(target, 1, 2)).toBe(3);
      // `bindAll` leaves a field that has members, as a spy has.
      if (standIn === original) return;
      expect([vi.isMockFunction(standIn), 'mock' in standIn]).toEqual([false, false]);
      expect(Symbol.dispose in standIn).toBe(standIn instanceof VerboseMethod);

      Reflect.defineMetadata('role', 'guest', standIn);
      expect(Reflect.getMetadata('role', original)).toBe('admin');
    },
  );
});

describe.each(Object.entries(FORMS))('%s', (_, form) => {
  const role = (name) => (method) => Reflect.defineMetadata('role', name, method);
  const { decorator = none, apply = none } = form;
  const roleOf = (target) => {
    apply(target);
    return Reflect.getMetadata('role', target.run);
  };

  test('shows metadata from a decorator on either side', () => {
    class Inner {
      @decorator @role('inner') run() {}
    }
    class Outer {
      @role('outer') @decorator run() {}
    }
    expect([roleOf(new Inner()), roleOf(new Outer())]).toEqual(['inner', 'outer']);
  });

  test("a subclass's override shows its own metadata, or none", () => {
    class Parent {
      @decorator @role('parent') run() {}
    }
    class Own extends Parent {
      @role('own') run() {}
    }
    class Bare extends Parent {
      run() {}
    }
    const roles = [Own, Parent, Bare, class extends Parent {}].map((cls) => roleOf(new cls()));
    expect(roles).toEqual(['own', 'parent', undefined, 'parent']);
  });

  test('shows metadata that is defined after the first instance', () => {
    class Late {
      @decorator run() {}
    }
    expect(roleOf(new Late())).toBeUndefined();
    role('late')(Late.prototype.run);
    expect(roleOf(new Late())).toBe('late');
  });

  test('shows the metadata of a replacement on the prototype', () => {
    class Job {
      @decorator @role('original') run() {}
    }
    const replacement = () => {};
    role('replacement')(replacement);
    const handle = override(Job.prototype, 'run', replacement);
    expect(roleOf(new Job())).toBe('replacement');
    handle.drop();
    expect(roleOf(new Job())).toBe('original');
  });
});

test('a binding of a method without metadata is an ordinary function', () => {
  class Job {
    @bound run() {}
  }
  expect(Object.getPrototypeOf(new Job().run)).toBe(Function.prototype);
});

describe('the result of a @wrap', () => {
  const role = (name) => (method) => Reflect.defineMetadata('role', name, method);

  test('is the member, and its own metadata wins', () => {
    const result = () => {};
    role('wrapper')(result);
    class Job {
      @wrap(() => result) @described run() {}
    }
    expect(new Job().run).toBe(result);
    expect([Reflect.getMetadata('role', result), Reflect.getMetadata(KEY, result)]).toEqual(['wrapper', ['deny']]);
  });

  test.each(['abc', 'cba', 'bca'])('that several methods share shows the metadata of each: %s', (order) => {
    const shared = Object.assign(() => 'shared', { cancel: () => 'cancelled' });
    Reflect.defineMetadata('cache', 'own', shared);
    class Job {
      @wrap(() => shared) @role('first') a() {}
      @wrap(() => shared) @role('second') b() {}
      @wrap(() => shared) c() {}
    }
    for (const job of [new Job(), new Job()]) {
      for (const name of order) expect([job[name](), job[name].cancel()]).toEqual(['shared', 'cancelled']);
      const roles = [job.a, job.b, job.c].map((member) => Reflect.getMetadata('role', member));
      expect(roles).toEqual(['first', 'second', undefined]);
      for (const name of order) expect(Reflect.getMetadata('cache', job[name])).toBe('own');
    }
  });
});
