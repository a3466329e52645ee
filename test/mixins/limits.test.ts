// The limits that the manual states, each with its way round.

import { mix, mixin } from 'boundkit';
import { expect, test } from 'vitest';

class Entity {
  constructor(id) {
    this.id = id;
  }
  visit() {
    return [];
  }
}
const visiting = (Base) =>
  class extends Base {
    visit() {
      return ['mixin', ...super.visit()];
    }
  };

test("a constructor must pass on the base's arguments", () => {
  const dropping = (Base) =>
    class extends Base {
      constructor() {
        super();
        this.ready = true;
      }
    };
  const passing = (Base) =>
    class extends Base {
      constructor(...args) {
        super(...args);
        this.ready = true;
      }
    };
  expect([dropping, passing].map((each) => new (mix(Entity, each))(1).id)).toEqual([undefined, 1]);
});

test('as a decorator, a mixin wins over the class, and under mix the class wins', () => {
  const Visiting = mixin(visiting);
  @Visiting
  class Decorated extends Entity {
    visit() {
      return ['class', ...super.visit()];
    }
  }
  class Extending extends mix(Entity, Visiting) {
    visit() {
      return ['class', ...super.visit()];
    }
  }
  expect(new Decorated().visit()).toEqual(['mixin', 'class']);
  expect(new Extending().visit()).toEqual(['class', 'mixin']);
});

test('a function that was applied by hand is applied again, unless mix built the base', () => {
  expect(new (mix(visiting(Entity), visiting))().visit()).toEqual(['mixin', 'mixin']);
  expect(new (mix(mix(Entity, visiting), visiting))().visit()).toEqual(['mixin']);
});
