import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  attributes,
  type InputOf,
  type Issue,
  lazy,
  listOf,
  Model,
  oneOf,
  optional,
  pipe,
  schemaOf,
  staticFactory,
  tryFrom,
} from 'boundkit';
import { expectTypeOf } from 'expect-type';

declare const integer: StandardSchemaV1<number, number>;
declare const level: StandardSchemaV1<'debug' | 'info'>;
declare const callableSchema: ((raw: unknown) => Error) & StandardSchemaV1<string, bigint>;
export class Point extends attributes({ x: Number }) {}

// Each function's parameter is the result of the step before.
export const length = pipe(
  String,
  (text) => {
    expectTypeOf(text).toEqualTypeOf<string>();
    return text.split(',');
  },
  (parts) => {
    expectTypeOf(parts).toEqualTypeOf<string[]>();
    return parts.length;
  },
);
expectTypeOf(length('a')).toEqualTypeOf<number>();
pipe((raw) => expectTypeOf(raw).toEqualTypeOf<unknown>());
pipe(Date, (date) => expectTypeOf(date).toEqualTypeOf<Date>());
pipe(BigInt, (big) => expectTypeOf(big).toEqualTypeOf<bigint>());
pipe(Boolean, (flag) => expectTypeOf(flag).toEqualTypeOf<boolean>());
pipe(String, level, (name) => expectTypeOf(name).toEqualTypeOf<'debug' | 'info'>());
pipe(String, callableSchema, (big) => expectTypeOf(big).toEqualTypeOf<bigint>());
pipe(listOf(Point), (points) => expectTypeOf(points).toEqualTypeOf<Point[]>());
pipe(oneOf('a', 1), (choice) => expectTypeOf(choice).toEqualTypeOf<'a' | 1>());
pipe(pipe(String, URL), (url) => expectTypeOf(url).toEqualTypeOf<URL>());

export class Server extends attributes({
  one: pipe(Number),
  port: pipe(Number, integer),
  host: pipe(String, (text) => text.trim()),
  level: optional(pipe(String, level)),
  home: staticFactory(pipe(String, URL), { key: 'home_page' }),
  origin: pipe(
    String,
    JSON.parse,
    lazy(() => Point),
  ),
  sizes: listOf(pipe(Number, Math.abs)),
  year: staticFactory(
    pipe(Date, (date) => date.getUTCFullYear()),
    { serialize: (year) => `${year.toFixed()}-01-01` },
  ),
  long: pipe(
    String,
    Number,
    (n) => [n],
    (list) => list.join(),
    URL,
    (url) => url.port,
    BigInt,
    (big) => big > 0n,
  ),
}) {}
expectTypeOf<Omit<Server, 'toJSON'>>().toEqualTypeOf<{
  one: number;
  port: number;
  host: string;
  level: 'debug' | 'info' | undefined;
  home: URL;
  origin: Point;
  sizes: number[];
  year: number;
  long: boolean;
}>();
expectTypeOf<InputOf<typeof Server>>().toEqualTypeOf<{
  one: number;
  port: number;
  host: string;
  level?: string;
  home_page: string;
  origin: string;
  sizes: number[];
  year: string;
  long: string;
}>();

export class Decorated extends Model {
  @staticFactory(pipe(String, (text) => text.length)) size = 0;
  // @ts-expect-error The last step gives a number.
  @staticFactory(pipe(String, (text) => text.length)) name = '';
}

pipe(String, (text: string | number) => text);
// @ts-expect-error It gets a number.
pipe(Number, (text: string) => text);
// @ts-expect-error It gets any string.
pipe(String, (name: 'a') => name);
pipe((raw) => `${raw}`, BigInt);
pipe(String, (text) => text.length, Math.sqrt);
pipe(
  String,
  (text) => text.at(0),
  // @ts-expect-error It may get `undefined`.
  (letter: string) => letter,
);
// @ts-expect-error A number has no such method.
pipe(String, Number, (count) => count.trim());
// @ts-expect-error It gets one argument.
pipe(Number, Math.pow);
// @ts-expect-error There is no step.
pipe();
// @ts-expect-error That is no factory.
pipe(String, 'trim');
// @ts-expect-error Nor is that.
pipe(String, undefined);

// tryFrom
export const result = tryFrom(Point, {});
if (result.issues) expectTypeOf(result.issues).toEqualTypeOf<readonly Issue[]>();
else expectTypeOf(result.value).toEqualTypeOf<Point>();
// @ts-expect-error The issues have not been tested.
result.value.x;
const { value, issues } = tryFrom(Decorated, new FormData(), { source: 'text', context: 1 });
if (!issues) expectTypeOf(value).toEqualTypeOf<Decorated>();
expectTypeOf(result).toExtend<StandardSchemaV1.Result<Point>>();

export abstract class Shape extends Model {}
export class Guarded extends Model {
  private constructor(data: unknown) {
    super(data);
  }
}
export class Element extends attributes({ id: Number }, EventTarget) {}
expectTypeOf(tryFrom(Shape, {}).value).toEqualTypeOf<Shape | undefined>();
expectTypeOf(tryFrom(Guarded, {}).value).toEqualTypeOf<Guarded | undefined>();
expectTypeOf(tryFrom(Element, {}).value).toEqualTypeOf<Element | undefined>();
expectTypeOf(tryFrom(attributes({ n: Number }), {}).value?.n).toEqualTypeOf<number | undefined>();
// @ts-expect-error It is no model.
tryFrom(Date, {});
// @ts-expect-error Nor is this, though it has a `from`.
tryFrom(Array, {});
// @ts-expect-error There is no such source.
tryFrom(Point, {}, { source: 'form' });
// @ts-expect-error That is an option of `schemaOf`.
tryFrom(Point, {}, { partial: true });

schemaOf(Point)['~standard'].validate({}, { libraryOptions: { locale: 'de' } });
