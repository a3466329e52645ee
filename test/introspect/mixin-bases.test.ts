import { isOverridden, mix, mixin, mixinFamily, overriddenMethods } from 'boundkit';
import { expect, test } from 'vitest';

test("a family as the base stands for the member that the target's class has", () => {
  const Retrying = mixinFamily((tries) =>
    mixin(
      (Base) =>
        class extends Base {
          retry() {
            return tries;
          }
          wait() {}
          static create() {}
        },
    ),
  );
  class Job extends mix(Object, Retrying(3)) {
    retry() {}
    static create() {}
  }
  expect([overriddenMethods(new Job(), Retrying), overriddenMethods(Job, Retrying)]).toEqual([['retry'], ['create']]);
  expect(isOverridden({ retry() {} }, 'retry', Retrying)).toBe(false);
});

test('a plain mixin function as the base is refused, with advice that works', () => {
  function Opening(Base) {
    return class extends Base {
      open() {}
    };
  }
  class Door extends mix(Object, Opening) {
    open() {}
  }
  expect(() => isOverridden(new Door(), 'open', Opening)).toThrow(/^isOverridden: .*Pass mixin\(Opening\)/);
  expect(isOverridden(new Door(), 'open', mixin(Opening))).toBe(true);
});
