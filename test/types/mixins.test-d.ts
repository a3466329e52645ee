import { attributes, type Constructor, isOverridden, Model, mix, mixin, mro, staticFactory } from 'boundkit';
import { expectTypeOf } from 'expect-type';

export class Entity {
  protected secret = 1;
  constructor(
    readonly id: string,
    readonly version = 1,
  ) {}
  save(): string[] {
    return [];
  }
  static table = 'entities';
}

export const Timestamped = mixin(
  (Base) =>
    class extends Base {
      static clock = 0;
      constructor(...args: unknown[]) {
        super(...args);
        expectTypeOf(new Base()).toEqualTypeOf<object>();
      }
      created(): Date {
        return new Date();
      }
    },
);
export const Audited = mixin(
  [Timestamped],
  (Base) =>
    class extends Base {
      static ticks = Base.clock;
      override created(): Date {
        return super.created();
      }
      age(): number {
        return +this.created();
      }
    },
);
export const Linked = mixin(
  (Base: Constructor<{ id: string; save(): string[] }>) =>
    class extends Base {
      override save(): string[] {
        return [this.id, ...super.save()];
      }
    },
);
export const Versioned = mixin(
  (Base: Constructor<Pick<Entity, 'version'>>) =>
    class extends Base {
      next(): number {
        return this.version + 1;
      }
    },
);
export const Both = mixin(
  [Timestamped],
  (Base: Constructor<typeof Timestamped.prototype & { id: string }>) =>
    class extends Base {
      stamp(): string {
        return this.id + this.created();
      }
    },
);
export const Derived = mixin([Linked], (Base) => class extends Base {});

export class Order extends mix(Entity, Audited, Linked, Versioned, Both) {
  override save(): string[] {
    return [...super.save(), `${this.secret}`];
  }
}
const order = new Order('a');
expectTypeOf<ConstructorParameters<typeof Order>>().toEqualTypeOf<ConstructorParameters<typeof Entity>>();
expectTypeOf([order.age(), order.created(), order.next(), order.stamp()] as const).toEqualTypeOf<
  readonly [number, Date, number, string]
>();
expectTypeOf([Order.table, Order.clock, Order.ticks] as const).toEqualTypeOf<readonly [string, number, number]>();
expectTypeOf(new (Audited(Entity))('a').age()).toEqualTypeOf<number>();
export const entity: Entity = order;
// @ts-expect-error The base takes a string.
new Order(1);
// @ts-expect-error No such member.
order.missing;
mro(Order).includes(Audited);
isOverridden(order, 'created', Timestamped);

declare const value: unknown;
if (value instanceof Audited) expectTypeOf(value.created()).toEqualTypeOf<Date>();
if (entity instanceof Timestamped)
  expectTypeOf([entity.id, entity.created()] as const).toEqualTypeOf<readonly [string, Date]>();

// Not exported: TypeScript 7 cannot write a #private member into an inferred declaration.
const Sealed = mixin(
  (Base) =>
    class extends Base {
      #seal = new Date();
      sealed(): Date {
        return this.#seal;
      }
    },
);
expectTypeOf(new (mix(Entity, Sealed, Audited))('a').sealed()).toEqualTypeOf<Date>();

export class Bare {}
const Identified = mixin(
  (Base) =>
    class extends Base {
      id = '';
      save(): string[] {
        return [];
      }
    },
);
mix(Bare, Identified, Linked);
// @ts-expect-error What it needs comes too late.
mix(Bare, Linked, Identified);
// @ts-expect-error The base lacks id.
mix(Bare, Linked);
// @ts-expect-error The base lacks id.
Linked(Bare);
// @ts-expect-error The base lacks id.
mix(Bare, Both);
// @ts-expect-error The base lacks what a dependency needs.
mix(Bare, Derived);
// @ts-expect-error A class is not a mixin.
mix(Bare, Entity);
// @ts-expect-error A mixin is not a class.
new Timestamped();
expectTypeOf<
  Parameters<typeof mix<typeof Bare, [typeof Both]>>[1]
>().toEqualTypeOf<"This mixin requires its base to have the member 'id'">();

export abstract class Shape {
  abstract area(): number;
}
export class Square extends mix(Shape, Timestamped) {
  area(): number {
    return 1;
  }
}
// @ts-expect-error It leaves a member abstract.
export class Blob extends mix(Shape, Timestamped) {}

export class Widget extends mix(HTMLElement, Audited) {}
customElements.define('a-widget', Widget);

export const Dated = mixin(
  (Base) =>
    class extends Base {
      @staticFactory(Date) at = new Date();
    },
);
export const Sized = mixin((Base) => class extends attributes({ size: Number }, Base) {});
export class Post extends mix(Model, Dated, Sized) {}
expectTypeOf([Post.from({}).at, Post.from({}).size] as const).toEqualTypeOf<readonly [Date, number]>();

const M1 = mixin(
  (Base) =>
    class extends Base {
      a = 1 as const;
      static a = 1 as const;
    },
);
const M2 = mixin(
  [M1],
  (Base) =>
    class extends Base {
      b = 2 as const;
    },
);
const M3 = mixin(
  [M2],
  (Base) =>
    class extends Base {
      c = 3 as const;
    },
);
const M4 = mixin(
  [M3],
  (Base) =>
    class extends Base {
      d = 4 as const;
    },
);
const M5 = mixin(
  [M4],
  (Base) =>
    class extends Base {
      e = 5 as const;
    },
);
const M6 = mixin(
  [M5],
  (Base) =>
    class extends Base {
      f = 6 as const;
    },
);
const M7 = mixin(
  [M6],
  (Base) =>
    class extends Base {
      g = 7 as const;
    },
);
const M8 = mixin(
  [M7],
  (Base) =>
    class extends Base {
      h = this.a;
      static h = 8 as const;
    },
);
class Ten extends mix(Entity, M1, M2, M3, M4, M5, M6, M7, M8, Audited, Linked) {}
const { a, b, c, d, e, f, g, h } = new Ten('a');
expectTypeOf([a, b, c, d, e, f, g, h, Ten.a, Ten.h] as const).toEqualTypeOf<readonly [1, 2, 3, 4, 5, 6, 7, 1, 1, 8]>();
expectTypeOf<ConstructorParameters<typeof Ten>>().toEqualTypeOf<ConstructorParameters<typeof Entity>>();

const Tabled = mixin((Base: Constructor & { table: string }) => class extends Base {});
mix(Entity, Tabled);
mix(
  Bare,
  mixin(
    (Base) =>
      class extends Base {
        static table = 'bare';
      },
  ),
  Tabled,
);
expectTypeOf<
  Parameters<typeof mix<typeof Bare, [typeof Tabled]>>[1]
>().toEqualTypeOf<"This mixin requires its base to have the member 'static table'">();
