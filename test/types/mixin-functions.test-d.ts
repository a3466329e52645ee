// Mixin functions in the forms that other libraries publish them, families, and bases with a protected constructor.

import { type Constructor, type Mixin, mix, mixin, mixinFamily } from 'boundkit';
import { expectTypeOf } from 'expect-type';

// biome-ignore-start lint/suspicious/noExplicitAny: these are the libraries' own signatures.
type Class<T = object> = new (...args: any[]) => T;
type AbstractClass<T = object> = abstract new (...args: any[]) => T;
declare function Untyped(Base: any): any;
export function Loose<B extends Class<any>>(Base: B) {
  return class extends Base {
    loose = 1;
  };
}
// biome-ignore-end lint/suspicious/noExplicitAny: no more follow.

export interface Positioned {
  x: number;
}
export class Bare {}
export class Point {
  static origin = 0;
  constructor(public x: number) {}
  copy(): Point {
    return this;
  }
}

// The form in TypeScript's handbook.
export const Movable = <B extends Class<Positioned>>(Base: B) =>
  class extends Base {
    static speed = 1;
    move(by: number): number {
      return this.x + by;
    }
  };
// Lit's form, which declares its result.
export declare function Watching<B extends Class<Point>>(Base: B): B & Class<{ watch(): boolean }>;
// LoopBack's form, which requires the public members of a class, and may take options.
export function Booting<B extends Class<{ [K in keyof Point]: Point[K] }>>(Base: B, _options?: object) {
  return class extends Base {
    boot(): string {
      return `${this.x}`;
    }
  };
}
export declare function Drawn<B extends AbstractClass<Positioned>>(Base: B): B & AbstractClass<{ draw(): void }>;
export declare function Centred<B extends typeof Point>(Base: B): B & Class<{ centre: number }> & { unit: string };
export declare function Unchanged<B>(Base: B): B;
export const Named = (Base: Constructor) =>
  class extends Base {
    label = '';
  };

export class Sprite extends mix(Point, Movable, Watching, Booting, Drawn, Centred, Named, Untyped) {}
const sprite = new Sprite(1);
expectTypeOf<ConstructorParameters<typeof Sprite>>().toEqualTypeOf<[x: number]>();
expectTypeOf([sprite.move(1), sprite.watch(), sprite.boot(), sprite.centre, sprite.label] as const).toEqualTypeOf<
  readonly [number, boolean, string, number, string]
>();
expectTypeOf([Sprite.speed, Sprite.origin, Sprite.unit] as const).toEqualTypeOf<readonly [number, number, string]>();
sprite.draw();
// @ts-expect-error No such member.
sprite.missing;
// @ts-expect-error No such static.
Sprite.missing;

// What a function requires does not hide the base's own, narrower member.
export class Pixel extends Point {
  colour = '';
  override copy(): Pixel {
    return this;
  }
}
expectTypeOf(new (mix(Pixel, Watching))(1).copy()).toEqualTypeOf<Pixel>();

// A function whose base is `any` takes no type away.
const loose = new (mix(Point, Loose))(1);
expectTypeOf([loose.x, loose.loose] as const).toEqualTypeOf<readonly [number, number]>();
expectTypeOf(new (mix(Point, Unchanged))(1).x).toEqualTypeOf<number>();

// A function written in place.
export class Inline extends mix(
  Point,
  (Base) =>
    class extends Base {
      inline = true;
    },
  Movable,
) {}
expectTypeOf([new Inline(1).inline, new Inline(1).move(1)] as const).toEqualTypeOf<readonly [boolean, number]>();

export const Moving = mixin(Movable);
export const Watched = mixin(Watching);
expectTypeOf(new (Moving(Point))(1).move(1)).toEqualTypeOf<number>();
expectTypeOf(Moving(Point).speed).toEqualTypeOf<number>();
declare const value: unknown;
if (value instanceof Watched) expectTypeOf(value.watch()).toEqualTypeOf<boolean>();

export const Jumping = mixin(
  [Movable, Named],
  (Base) =>
    class extends Base {
      static height = Base.speed;
      jump(): string {
        return this.label + super.move(2);
      }
    },
);
expectTypeOf(new (mix(Point, Jumping))(1).jump()).toEqualTypeOf<string>();

export const Placed = mixin(
  (Base) =>
    class extends Base {
      x = 0;
    },
);
export const PlacedAndMovable = mixin([Placed], Movable);
export const NamedAndMovable = mixin([Named], Movable);
expectTypeOf(new (mix(Bare, PlacedAndMovable))().move(1)).toEqualTypeOf<number>();
expectTypeOf(new (mix(Point, NamedAndMovable))(1).label).toEqualTypeOf<string>();
mix(Bare, Placed, Movable);

// A function that returns what other mixins made.
export const Bundle = (Base: Constructor) => mix(Base, Placed, Movable);
export const GenericBundle = <B extends Constructor>(Base: B) => mix(Base, Placed, Named);
export const GenericCall = <B extends Constructor>(Base: B) => Placed(Base);
export const GenericSubclass = <B extends Class>(Base: B) =>
  class extends mix(Base, Placed) {
    y = this.x;
  };
expectTypeOf(new (mix(Bare, GenericSubclass))().y).toEqualTypeOf<number>();
expectTypeOf(new (mix(Bare, Bundle))().move(1)).toEqualTypeOf<number>();
expectTypeOf(new (mix(Bare, GenericBundle))().label).toEqualTypeOf<string>();
expectTypeOf(new (mix(Bare, GenericCall))().x).toEqualTypeOf<number>();

type Refusal<Base extends Class, M extends CallableFunction> = Parameters<typeof mix<Base, [M]>>[1];
type LacksX = "This mixin requires its base to have the member 'x'";
type LacksCopy = "This mixin requires its base to have the member 'copy'";
expectTypeOf<Refusal<typeof Bare, typeof Movable>>().toEqualTypeOf<LacksX>();
expectTypeOf<Refusal<typeof Bare, typeof Moving>>().toEqualTypeOf<LacksX>();
expectTypeOf<Refusal<typeof Bare, typeof Watching>>().toEqualTypeOf<LacksX | LacksCopy>();
expectTypeOf<Refusal<typeof Bare, typeof Booting>>().toEqualTypeOf<LacksX | LacksCopy>();
expectTypeOf<Refusal<typeof Bare, typeof Drawn>>().toEqualTypeOf<LacksX>();
expectTypeOf<Refusal<typeof Bare, typeof Jumping>>().toEqualTypeOf<LacksX>();
expectTypeOf<Refusal<typeof Bare, typeof NamedAndMovable>>().toEqualTypeOf<LacksX>();
expectTypeOf<
  Refusal<Class<Point>, typeof Centred>
>().toEqualTypeOf<"This mixin requires its base to have the member 'static origin'">();
// @ts-expect-error The base lacks x.
mix(Bare, Movable);
// @ts-expect-error The base lacks x.
Moving(Bare);
// @ts-expect-error What it needs comes too late.
mix(Bare, Movable, Placed);
// @ts-expect-error It returns no class.
mix(Bare, () => 1);
// @ts-expect-error It needs a second argument.
mix(Bare, (Base: Constructor, _size: number) => Base);
// @ts-expect-error A class is not a mixin.
mixin(Point);
// @ts-expect-error A class is not a mixin.
mixin([Point], (Base) => class extends Base {});
// @ts-expect-error A class is not a mixin.
mix(Bare, ...[Point, Point].slice());
mix(Bare, ...[Placed, Placed].slice());

expectTypeOf<Parameters<typeof mixin>['length']>().toEqualTypeOf<2>();

// Families.
export const Collection = mixinFamily(<T>() =>
  mixin(
    (Base) =>
      class extends Base {
        static sample?: T;
        items: T[] = [];
      },
  ),
);
export const Retrying = mixinFamily((options: { tries: number }) =>
  mixin(
    (Base: Constructor<Positioned>) =>
      class extends Base {
        tries = options.tries;
      },
  ),
);
export const Sorted = mixinFamily(<T, K extends keyof T>(key: K) =>
  mixin(
    [Collection<T>()],
    (Base) =>
      class extends Base {
        keys(): T[K][] {
          return this.items.map((item) => item[key]);
        }
      },
  ),
);
export const Tagged = mixinFamily(
  <const Tag extends string>(tag: Tag) =>
    (Base: Constructor) =>
      class extends Base {
        readonly tag: Tag = tag;
      },
);
export const Limited = mixinFamily((limit = 10) =>
  mixin(
    (Base) =>
      class extends Base {
        limit = limit;
      },
  ),
);
export interface Stack<T> {
  pop(): T | undefined;
}
export const Stack = mixinFamily(
  <T>(): Mixin<Stack<T>> =>
    mixin(
      (Base) =>
        class extends Base {
          private stack: T[] = [];
          pop() {
            return this.stack.pop();
          }
        },
    ),
);

export class Path extends mix(
  Point,
  Sorted<Point, 'x'>('x'),
  Retrying({ tries: 3 }),
  Tagged('path'),
  Limited(),
  Stack<string>(),
) {}
const path = new Path(1);
expectTypeOf([path.items, path.keys(), path.tries, path.tag, path.limit, path.pop()] as const).toEqualTypeOf<
  readonly [Point[], number[], number, 'path', number, string | undefined]
>();
expectTypeOf(Path.sample).toEqualTypeOf<Point | undefined>();
expectTypeOf(new (Collection<Date>()(Bare))().items).toEqualTypeOf<Date[]>();
if (value instanceof Retrying) expectTypeOf(value.tries).toEqualTypeOf<number>();
if (value instanceof Collection) expectTypeOf(value.items).toEqualTypeOf<unknown[]>();
if (path instanceof Collection) expectTypeOf(path.items).toEqualTypeOf<Point[]>();
if (sprite instanceof Retrying) expectTypeOf(sprite.tries + sprite.x).toEqualTypeOf<number>();

expectTypeOf<Refusal<typeof Bare, typeof Collection>>().toEqualTypeOf<'Call this family to get a mixin'>();
expectTypeOf<Refusal<typeof Bare, typeof Retrying>>().toEqualTypeOf<'Call this family to get a mixin'>();
// @ts-expect-error It was not called.
mixin([Collection], (Base) => class extends Base {});
// @ts-expect-error The base lacks x.
mix(Bare, Retrying({ tries: 1 }));
// @ts-expect-error The option is a number.
Retrying({ tries: '1' });
// @ts-expect-error A family is not a class.
new Collection();
// @ts-expect-error It gives no mixin.
mixinFamily(() => 1);
// @ts-expect-error It gives a class.
mixinFamily(() => Point);

// A class passes its own type parameter to a family by restating the members.
export interface Box<T> {
  items: T[];
}
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the mixin supplies the member.
export class Box<T> extends mix(Bare, Collection<unknown>()) {
  first(): T | undefined {
    return this.items[0];
  }
}
expectTypeOf(new Box<string>().items).toEqualTypeOf<string[]>();

// A base whose constructor is protected.
export class Handle {
  static count = 0;
  protected constructor(readonly x: number) {}
  copy(): Point {
    return new Point(this.x);
  }
}
export abstract class Resource {
  protected constructor(readonly path: string) {}
  abstract open(): void;
}
export class Sealed {
  private constructor() {}
}

export class Cursor extends mix(Handle, Movable, Collection<string>(), Named) {
  static make(): Cursor {
    return new Cursor(1);
  }
}
export class Nested extends mix(mix(Handle, Movable), Collection<string>(), Booting) {
  static make(): Nested {
    return new Nested(1);
  }
}
export class Later extends Moving(Collection<string>()(Handle)) {
  static make(): Later {
    return new Later(1);
  }
}
export class Again extends mix(Cursor, Booting) {
  static again(): Again {
    return new Again(1);
  }
}
export class Opened extends mix(Resource, Named) {
  constructor() {
    super('/');
  }
  open(): void {}
}
const cursor = Cursor.make();
expectTypeOf([cursor.move(1), cursor.items, cursor.x, Cursor.count, new Opened().path] as const).toEqualTypeOf<
  readonly [number, string[], number, number, string]
>();
// @ts-expect-error The constructor stays protected.
new Cursor(1);
// @ts-expect-error The constructor stays protected.
new Nested(1);
// @ts-expect-error The constructor stays protected.
new (Moving(Handle))(1);
// @ts-expect-error The base lacks x.
mix(Resource, Movable);
// @ts-expect-error It leaves a member abstract.
export class Unopened extends mix(Resource, Named) {}
// @ts-expect-error A private constructor cannot be extended.
mix(Sealed, Named);
export class Wrong extends mix(Handle, Named) {
  constructor() {
    // @ts-expect-error The base takes a number.
    super('1');
  }
}

// Two mixins that give one member types with no overlap, and the same two with one type declared.
const withState = <T>(state: T) =>
  mixin(
    (Base) =>
      class extends Base {
        state = state;
      },
  );
expectTypeOf(new (mix(Bare, withState<string>(''), withState<number>(0)))().state).toBeNever();
expectTypeOf(new (mix(Bare, withState<'a'>('a'), withState<'b'>('b')))()).toBeNever();
expectTypeOf(new (mix(Bare, withState<'a' | 'b'>('a'), withState<'a' | 'b'>('b')))().state).toEqualTypeOf<'a' | 'b'>();

// Over a protected constructor, the base's signature of a method comes first, until a class restates the mixin's.
const Copying = mixin(
  (Base) =>
    class extends Base {
      copy(): Pixel {
        return new Pixel(0);
      }
    },
);
class Copied extends mix(Handle, Copying) {
  constructor() {
    super(1);
    expectTypeOf(super.copy()).toEqualTypeOf<Point>();
  }
  declare copy: () => Pixel;
}
expectTypeOf(new Copied().copy()).toEqualTypeOf<Pixel>();

// A subclass overrides a method that a function requires, or adds.
export class Rewatched extends mix(Point, Movable, Watched) {
  override copy(): Point {
    return super.copy();
  }
  override move(by: number): number {
    return super.move(by);
  }
}

// `mixin` called in place, where its result has a type to fit.
export const Anywhere = <B extends Class>(Base: B) =>
  class extends Base {
    anywhere = true;
  };
export const InPlace = mix(
  Point,
  mixin(Movable),
  mixin(Watching),
  mixin([Named], Booting),
  mixin(Anywhere),
  mixin(Moving),
);
export const OverInPlace = mixin(
  [mixin(Movable), mixin(Anywhere), mixin([mixin(Named)], Watching)],
  (Base) =>
    class extends Base {
      all = [this.move(1), this.anywhere, this.watch(), this.label] as const;
    },
);
export const InFamily = mixinFamily(() => mixin(Movable));
export const OverInFamily = mixinFamily(() => mixin([mixin(Anywhere)], Movable));
export const Annotated: Mixin<{ move(by: number): number }, unknown, Positioned> = mixin(Movable);
export const anyMixins: Mixin[] = [mixin(Movable), Placed, Collection<string>()];
const inPlace = new InPlace(1);
expectTypeOf([inPlace.move(1), inPlace.watch(), inPlace.boot(), inPlace.anywhere] as const).toEqualTypeOf<
  readonly [number, boolean, string, boolean]
>();
expectTypeOf(new (mix(Point, OverInPlace))(1).all).toEqualTypeOf<readonly [number, boolean, boolean, string]>();
expectTypeOf(new (mix(Point, InFamily()))(1).move(1)).toEqualTypeOf<number>();
expectTypeOf(new (mix(Point, OverInFamily()))(1).anywhere).toEqualTypeOf<boolean>();
expectTypeOf(new (mix(Point, Tagged('a'), mixin(Tagged('a'))))(1).tag).toEqualTypeOf<'a'>();
expectTypeOf(new (mix(Point, mixin(Collection<Date>())))(1).items).toEqualTypeOf<Date[]>();
expectTypeOf(new (mix(Point, mixin(Loose)))(1).x).toEqualTypeOf<number>();
// @ts-expect-error The base lacks x.
mix(Bare, mixin(Movable));
// @ts-expect-error The base lacks x.
mix(Bare, mixin(Moving));
// @ts-expect-error The base lacks x.
mix(Bare, InFamily());
