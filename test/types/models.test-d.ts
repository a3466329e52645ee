import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import {
  attributes,
  classFactory,
  contextOf,
  copyOf,
  discriminator,
  type Entry,
  fromValues,
  type InputOf,
  lazy,
  listOf,
  Model,
  type ModelClass,
  mapOf,
  oneOf,
  optional,
  type Plain,
  recordOf,
  type Schema,
  schemaOf,
  staticFactory,
  toPlain,
} from 'boundkit';
import { expectTypeOf } from 'expect-type';

type AnyData = Record<string, unknown>;
declare const schema: StandardSchemaV1<string | undefined, number>;
export enum Level {
  Debug = 'debug',
  Info = 'info',
}
export enum Rank {
  Low,
  High,
}
export class Point extends attributes({ x: Number }) {}
export class Api {
  base = '';
}

// oneOf, recordOf, optional, a separator

expectTypeOf(oneOf('a', 1, true, null)).returns.toEqualTypeOf<'a' | 1 | true | null>();
expectTypeOf(oneOf(Level, Rank)).returns.toEqualTypeOf<Level | Rank>();
expectTypeOf(oneOf({ on: 'yes', off: 'no' })).returns.toEqualTypeOf<'yes' | 'no'>();
expectTypeOf(oneOf(String, Point, listOf(Date), schema)).returns.toEqualTypeOf<string | Point | Date[] | number>();
expectTypeOf(oneOf(...(['a', 'b'] as const))).returns.toEqualTypeOf<'a' | 'b'>();
expectTypeOf(recordOf(Date)).returns.toEqualTypeOf<Record<string, Date>>();
expectTypeOf(listOf(URL, { separator: ',' })).returns.toEqualTypeOf<URL[]>();
// @ts-expect-error No choice.
oneOf(undefined);
// @ts-expect-error An enum is no factory.
staticFactory(Level);
// @ts-expect-error No factory.
recordOf('text');
// @ts-expect-error No such option.
listOf(String, { seperator: ',' });
// @ts-expect-error A path is a list.
staticFactory(String, { path: 'user.name' });
// @ts-expect-error No such option.
optional(String, { secrets: true });

export class Settings extends Model {
  static keyStyle = 'SCREAMING_SNAKE_CASE';
  static roundTrip = true;
  @staticFactory(URL, { secret: true, jsonSchema: { description: 'Where.' } }) databaseUrl!: URL;
  @staticFactory(oneOf(Level)) logLevel = Level.Info;
  @staticFactory(oneOf(Level), { default: Level.Debug }) testLevel!: Level;
  @optional(String, { path: ['aws', 0, 'region'] }) region?: string;
  @optional(Number, { default: 1 }) workers!: number;
  @staticFactory(Number) accessor port = 3000;
  @classFactory((_cls, raw) => String(raw)) accessor #name = '';
  protected api = contextOf(Api);

  // @ts-expect-error It may be undefined.
  @optional(String) zone!: string;
  // @ts-expect-error The result does not fit the accessor.
  @staticFactory(String) accessor wrong = 1;
  // @ts-expect-error One choice does not fit.
  @staticFactory(oneOf('a', 'b')) narrow!: 'a';

  withPort(port: number): this {
    // @ts-expect-error A typo, inside a method too.
    copyOf(this, { prot: port + this.#name.length });
    return copyOf(this, { port });
  }
}

// from and contextOf

expectTypeOf(Settings.from({}, { source: 'text', context: new Api() })).toEqualTypeOf<Settings>();
expectTypeOf(contextOf(Api)).toEqualTypeOf<Api>();
expectTypeOf(contextOf()).toBeUnknown();
// @ts-expect-error No such source.
Point.from({}, { source: 'yaml' });
// @ts-expect-error No such option.
Point.from({}, { contex: 1 });
// @ts-expect-error No class.
contextOf('api');

// fromValues, copyOf and toPlain

declare const settings: Settings;
expectTypeOf(fromValues(Settings, { port: 1, region: undefined }, { context: 1 })).toEqualTypeOf<Settings>();
expectTypeOf(copyOf(settings, { logLevel: Level.Debug })).toEqualTypeOf<Settings>();
expectTypeOf(copyOf(settings)).toEqualTypeOf<Settings>();
expectTypeOf(toPlain(settings, { secrets: true })).toEqualTypeOf<{ [key: string]: Plain }>();
expectTypeOf(toPlain(settings, { passThrough: [Date, BigInt] })).toEqualTypeOf<AnyData>();
expectTypeOf(toPlain([settings], { passThrough: [Date] })).toBeUnknown();
// @ts-expect-error A raw value is no finished one.
fromValues(Settings, { databaseUrl: 'postgres://localhost' });
// @ts-expect-error A key is no field name.
fromValues(Settings, { PORT: 1 });
// @ts-expect-error No model.
fromValues(Api, {});
// @ts-expect-error The type does not fit.
copyOf(settings, { port: '80' });
// @ts-expect-error A method is no attribute.
copyOf(settings, { withPort: () => settings });
// @ts-expect-error It reads no source.
copyOf(settings, {}, { source: 'json' });
// @ts-expect-error No such option.
toPlain(settings, { secret: true });

// InputOf and schemaOf

export class Order extends attributes({
  id: oneOf(String, Number),
  at: staticFactory(Date, { key: 'created_at' }),
  big: BigInt,
  url: optional(URL),
  size: staticFactory(Number, { default: 1, nullable: true }),
  level: oneOf('debug', 'info'),
  points: listOf(lazy(() => Point)),
  tags: listOf(String, { separator: ',' }),
  counts: mapOf(Boolean),
  checked: schema,
  parsed: (text: string) => text.length,
}) {
  total(): number {
    return 1;
  }
}
export type OrderInput = {
  id: string | number;
  created_at: string;
  big: string | number;
  url?: string;
  size?: number | null;
  level: 'debug' | 'info';
  points: { x: number }[];
  tags: string[] | string;
  counts: Record<string, boolean>;
  checked?: string | undefined;
  parsed: string;
};
expectTypeOf<InputOf<typeof Order>>().toEqualTypeOf<OrderInput>();

export class Pixel extends attributes({ color: String, x: optional(Number) }, Point) {}
export class Failure extends attributes({ code: Number }, Error) {}
expectTypeOf<InputOf<typeof Pixel>>().toEqualTypeOf<{ color: string; x?: number }>();
expectTypeOf<InputOf<typeof Failure>>().toEqualTypeOf<{ code: number }>();

export class Styled extends Point {
  static keyStyle = 'snake_case';
}
export class Decorated extends Point {
  @staticFactory(Number) y = 0;
}
export class Nested extends attributes({ name: staticFactory(String, { path: ['user', 'name'] }) }) {}
@discriminator('kind')
export class Shape extends Model {}
export class Dot extends attributes({ size: Number }, Shape) {}
expectTypeOf<
  InputOf<typeof Settings | typeof Styled | typeof Decorated | typeof Nested | typeof Dot>
>().toEqualTypeOf<AnyData>();

export const fromJson = schemaOf(Order, { source: 'json' });
export const patch = schemaOf(Pixel, { source: 'json', partial: true });
export const form = schemaOf(Order, { source: 'text' });
expectTypeOf(fromJson).toExtend<StandardSchemaV1<OrderInput, Order> & StandardJSONSchemaV1<OrderInput, Order>>();
expectTypeOf<StandardSchemaV1.InferInput<typeof fromJson>>().toEqualTypeOf<OrderInput>();
expectTypeOf<StandardSchemaV1.InferInput<typeof form>>().toBeAny();
expectTypeOf<StandardSchemaV1.InferOutput<typeof form>>().toEqualTypeOf<Order>();
expectTypeOf<StandardSchemaV1.InferInput<typeof patch>>().toEqualTypeOf<{ color?: string; x?: number }>();
declare const changes: StandardSchemaV1.InferOutput<typeof patch>;
expectTypeOf(changes.color).toEqualTypeOf<string | undefined>();
copyOf(Pixel.from({}), changes);
// @ts-expect-error A typo.
export const typo: InputOf<typeof Point> = { x: 1, z: 2 };
// @ts-expect-error No such option.
schemaOf(Order, { partail: true });

// What the first release let callers write

expectTypeOf([{}].map(Point.from, Point)).toBeArray();
expectTypeOf([settings].map(toPlain)).toEqualTypeOf<Plain[]>();
export const schemas: Schema<Point>[] = [Point].map(schemaOf);
export const lists: ((raw: unknown) => number[])[] = [Number].map(listOf);
expectTypeOf(schemaOf<Point>(Point)).toExtend<Schema<Point>>();
expectTypeOf(listOf<typeof Number>(Number)).returns.toEqualTypeOf<number[]>();
new Map([[{ id: 1 }, settings]]).forEach(toPlain);
export class Own extends Point {
  static override from<T>(this: { readonly prototype: T }, data: unknown, options?: { strict: boolean }): T {
    return super.from.call(this, options?.strict ? data : {}) as T;
  }
}
Own.from({}, { strict: true });
export class Lenient extends attributes({ x: staticFactory(Number, { default: 0, key: 'left' }) }, Point) {}
export const classes: (typeof Point)[] = [Point, Lenient, Decorated];
export const annotated: ModelClass<{ x: number }> = attributes({ x: (raw: string) => raw.length });
export const entries: Entry<number>[] = [
  staticFactory(Number),
  staticFactory((raw: string) => raw.length, { key: 'a' }),
];
export let numbers = listOf(Number);
numbers = listOf((raw: string) => raw.length);
numbers = () => [];
export function over<Base extends typeof Point>(Base: Base) {
  return attributes({ z: Number }, Base);
}
