import type { StandardSchemaV1 } from '@standard-schema/spec';
import {
  attributes,
  attributesOf,
  classFactory,
  discriminator,
  type Factory,
  lazy,
  listOf,
  Model,
  mapOf,
  type Plain,
  schemaOf,
  staticFactory,
  toPlain,
  variant,
} from 'boundkit';
import { metadata, reflectable } from 'boundkit/reflect';
import { expectTypeOf } from 'expect-type';

declare const schema: StandardSchemaV1<string, { port: number }>;

@discriminator('type', { fallback: () => Other })
export abstract class Duid extends Model {
  abstract describe(): string;
}
export class Other extends Duid {
  describe(): string {
    return '';
  }
}

@reflectable
@variant('LL', 3)
export class DuidLL extends Other {
  static unknownKeys = 'reject';
  @metadata('unit', 'bytes') @classFactory('parse', { key: 'addr' }) address!: Uint8Array;
  @staticFactory(Number) readonly hardware = 1 as number;
  @staticFactory(String, { optional: true }) note?: string;
  @staticFactory(Date, { nullable: true, serialize: (date) => date.getTime() }) at!: Date | null;
  @staticFactory(listOf(lazy(() => DuidLL))) peers: DuidLL[] = [];
  @classFactory((cls: typeof DuidLL, raw: string) => cls.parse(raw).length) size!: number;
  @staticFactory(String) #token!: string;
  static parse(text: string): Uint8Array {
    return new TextEncoder().encode(text);
  }
  override describe(): string {
    return this.#token;
  }

  // @ts-expect-error The result does not fit the field.
  @staticFactory(Number) wrong!: string;
  // @ts-expect-error It may be undefined.
  @staticFactory(Number, { optional: true }) required!: number;
  // @ts-expect-error It may be null.
  @staticFactory(Number, { nullable: true }) notNull!: number;
  // @ts-expect-error The result does not fit the field.
  @classFactory(() => 1) wrongInline!: string;
  // @ts-expect-error Not a field.
  @staticFactory(Number) method(): void {}
}
expectTypeOf(Duid.from({})).toEqualTypeOf<Duid>();
expectTypeOf(variant('x')(DuidLL)).toEqualTypeOf<typeof DuidLL>();

export class Lease extends attributes({
  text: String,
  count: Number,
  big: BigInt,
  on: Boolean,
  at: Date,
  url: URL,
  duid: Duid,
  parsed: (text: string) => text.split(','),
  checked: schema,
  nested: mapOf(listOf(Number)),
  seconds: staticFactory(Number, { default: 3600, optional: true }),
  tags: staticFactory(listOf(String), { default: () => [] }),
  note: staticFactory(String, { optional: true }),
  gateway: staticFactory(String, { nullable: true }),
  parent: staticFactory(String, { default: null }),
  inline: classFactory((_cls, raw) => String(raw)),
  named: classFactory('parse'),
}) {}
expectTypeOf<{ [K in Exclude<keyof Lease, 'toJSON'>]: Lease[K] }>().toEqualTypeOf<{
  text: string;
  count: number;
  big: bigint;
  on: boolean;
  at: Date;
  url: URL;
  duid: Duid;
  parsed: string[];
  checked: { port: number };
  nested: Map<string, number[]>;
  seconds: number;
  tags: string[];
  note: string | undefined;
  gateway: string | null;
  parent: string | null;
  inline: string;
  named: unknown;
}>();
expectTypeOf(Lease.from({})).toEqualTypeOf<Lease>();
staticFactory((raw) => expectTypeOf(raw).toBeUnknown());
// @ts-expect-error The default does not fit.
staticFactory(Number, { default: 'none' });
// @ts-expect-error An object would be shared.
staticFactory(listOf(String), { default: [] });
// @ts-expect-error No such option.
staticFactory(Number, { optional: true, nulable: true });
attributes({ inline: (raw) => expectTypeOf(raw).toBeUnknown() });
export class Forgetful extends Model {
  constructor(_data: unknown) {
    // @ts-expect-error The data would be lost.
    super();
  }
}
// @ts-expect-error Not a factory.
attributes({ count: 1 });

export class Extended extends attributes({ second: classFactory('parse'), hardware: String }, DuidLL) {
  @staticFactory(Boolean) extra = false;
}
expectTypeOf(Extended.from({}).second).toEqualTypeOf<Uint8Array>();
expectTypeOf(Extended.from({}).hardware).toEqualTypeOf<string>();
expectTypeOf(Extended.parse).toEqualTypeOf<typeof DuidLL.parse>();

export class Concrete extends attributes({ id: Number }, Duid) {
  override describe(): string {
    return `${this.id}`;
  }
  override toJSON(): { [key: string]: Plain } {
    return { ...super.toJSON(), extra: 1 };
  }
  static override from<T>(this: { readonly prototype: T }, data: unknown): T {
    return super.from.call(this, { id: data }) as T;
  }
}
export const duid: Duid = new Concrete({});
// @ts-expect-error It leaves a member abstract.
export class Incomplete extends attributes({ id: Number }, Duid) {}

export class HttpError extends attributes({ status: Number }, Error) {}
expectTypeOf(new HttpError({}, 'message').message).toEqualTypeOf<string>();
expectTypeOf(HttpError.from({}).status).toEqualTypeOf<number>();
// @ts-expect-error The base takes a string there.
new HttpError({}, 1);

export class Tree extends attributes({ children: listOf(lazy((): Factory<object> => Tree)) }) {
  declare children: Tree[];
}

expectTypeOf(schemaOf(Lease)).toExtend<StandardSchemaV1<unknown, Lease>>();
export const leaseSchema = schemaOf(Lease);
export const entry = staticFactory(Number);
expectTypeOf<StandardSchemaV1.InferOutput<typeof leaseSchema>>().toEqualTypeOf<Lease>();
expectTypeOf(toPlain(new Lease({}))).toEqualTypeOf<{ [key: string]: Plain }>();
expectTypeOf(toPlain([new Date()])).toEqualTypeOf<Plain>();
// @ts-expect-error It is read-only.
attributesOf(Lease).clear();
