import { type Constructor, mix, mixin, mro } from 'boundkit';

class Entity {
  constructor(readonly id: string) {}
}

const Stored = mixin(
  (Base: Constructor<{ id: string }>) =>
    class Stored extends Base {
      save(): void {
        console.log(`    Stored: wrote ${this.id}`);
      }
    },
);

const Locked = mixin(
  [Stored],
  (Base) =>
    class Locked extends Base {
      override save(): void {
        console.log('  Locked: took the lock');
        super.save();
        console.log('  Locked: released it');
      }
    },
);

const Audited = mixin(
  [Stored],
  (Base) =>
    class Audited extends Base {
      #saves = 0;
      override save(): void {
        console.log(`Audited: save ${++this.#saves} begins`);
        // Audited knows only Stored, but in an Order this reaches Locked.
        super.save();
        console.log(`Audited: save ${this.#saves} is done`);
      }
    },
);

class Order extends mix(Entity, Locked, Audited) {}

console.log(
  `${mro(Order)
    .map(({ name }) => name)
    .join(' → ')}\n`,
);
new Order('order 17').save();
