import type { Case } from '../support/case.js';

class Entity {
  constructor(readonly id: number) {}
}

export const mixins: Case = {
  contenders: {
    mix: async () => {
      const { mix, mixin } = await import('boundkit');
      const A = mixin(
        (Base) =>
          class extends Base {
            created = 1;
          },
      );
      const B = mixin(
        (Base) =>
          class extends Base {
            version = 2;
          },
      );
      const C = mixin(
        (Base) =>
          class extends Base {
            label = 'c';
          },
      );
      class Order extends mix(Entity, A, B, C) {}
      return (index) => new Order(index);
    },
    'by hand': async () => {
      class A extends Entity {
        created = 1;
      }
      class B extends A {
        version = 2;
      }
      class C extends B {
        label = 'c';
      }
      class Order extends C {}
      return (index) => new Order(index);
    },
    'ts-mixer': async () => {
      const { Mixin } = await import('ts-mixer');
      class A {
        created = 1;
      }
      class B {
        version = 2;
      }
      class C {
        label = 'c';
      }
      class Order extends Mixin(Entity, A, B, C) {}
      return (index) => new Order(index);
    },
  },
};
