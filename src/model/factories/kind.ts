// Each kind of factory is one object, which knows how to read a value, write it back and describe itself. Building,
// generated code, `toPlain` and JSON Schema all ask it.

import { isFunction } from '../../support/values.js';
import { isJsonText } from '../core/data.js';
import { orThrow } from '../core/issues.js';
import type { Entries } from '../core/items.js';
import type { Read } from '../core/placeholders.js';
import { type Copy, meet, thisCopy } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import type { JsonSchema, Schema } from './types.js';

/** The forms in which a kind can write a value. Each gives plain data, or `REFUSED`. */
export interface Writer {
  /** Whatever `value` is, by what it is. */
  any(value: unknown): unknown;
  /** The same, where an object of its fields would not read back. */
  whole(value: object): unknown;
  list(items: readonly unknown[], item: Kind): unknown;
  object(container: object, entries: Entries, item: Kind): unknown;
  /** A `model` that the `from` of `cls` is to read back. */
  model(model: object, cls: ModelType): unknown;
  /** Whether to leave `value` as it is, given a way to ask if its factory would take it so. */
  readonly keeps?: ((value: unknown, read: Read) => boolean) | undefined;
}

/** The terms in which a kind can describe itself. */
export interface Describer {
  /** Whether to describe the JSON that it reads, rather than what it writes. */
  readonly input: boolean;
  of(kind: Kind): JsonSchema;
  model(cls: ModelType): JsonSchema;
  schema(schema: Schema): JsonSchema;
  /** `converted`, which a conversion reads, with the keywords of the `schema` that checks its result. */
  narrow(converted: JsonSchema, schema: Schema): JsonSchema;
  anyOf(choices: readonly JsonSchema[]): JsonSchema;
}

/** A value that has parts. A map is read from what a record is. */
export type Shape = 'model' | 'list' | 'record';

/** A sort of factory, whose values are `T`. */
export interface Kind<T = unknown> {
  /** What it takes, for a message: `a number`. Not known for a function or a schema. */
  readonly expected?: string;
  readonly read: Read<T>;
  /** For an attribute that has no default and no value: what it makes of that, or `ABSENT` if it has no say. */
  readonly readAbsent?: Read;
  /** Plain data for `value`, or `undefined` if it is no value of this kind, and is to be written by what it is. */
  readonly write?: (value: unknown, writer: Writer) => unknown;
  /** Without this it accepts anything, and may give anything. */
  readonly describe?: (json: Describer) => JsonSchema;
  /** The `typeof` of the raw values that are their own result. */
  readonly passes?: string;
  /** The model whose `from` reads an object. */
  readonly model?: ModelType;
  /** The kinds that it is made of: its item, its choices or its steps. */
  readonly inner?: readonly Kind[];
  /** For a `oneOf`: its choices, and in place of another `oneOf`, those of that. */
  readonly choices?: readonly Kind[];
  /** The user's function or class that reads the raw value. */
  readonly code?: object;
  /** Whether it takes nothing but a few literals. */
  readonly isLiteral?: boolean;
  /** Whether it is known to expect a raw value of this shape. */
  readonly takes?: (shape: Shape) => boolean;
  /** For a Standard Schema: whether a step of it, such as a transform, may rename keys or reorder items. */
  readonly schema?: { mayRearrange(): boolean };
  /** Set for a user's class, and once it has been seen to make an instance. A save must not run it then. */
  mayConstruct?: boolean;
  /** Whether `null` is one of its values, rather than an absent one. */
  readonly takesNull?: () => boolean;
  /** `false` where it is sure not to give back `raw` unchanged. */
  readonly mayKeep?: (raw: unknown) => boolean;
  /** The kind that this one stands for. It has the rest of these members. */
  readonly resolve?: () => Kind;
}

export function resolved(kind: Kind): Kind {
  return kind.resolve ? resolved(kind.resolve()) : kind;
}

export function takes(kind: Kind, shape: Shape): boolean {
  return !!resolved(kind).takes?.(shape);
}

/** `kind` and those that it is made of, down to models. */
export function kindsIn(kind: Kind): Kind[] {
  const kinds = new Set([resolved(kind)]);
  for (const { inner = [] } of kinds) for (const each of inner) kinds.add(resolved(each));
  return [...kinds];
}

/** Whether `kind` runs code of the user's that may rename keys, reorder items or change its input. */
export function mayRearrange(kind: Kind): boolean {
  return kindsIn(kind).some((each) => !each.describe || each.schema?.mayRearrange());
}

/** Whether `kind` is a function or a schema, which cannot say what it builds. That may be a model with a secret. */
export function mayBuildAnything({ describe, schema }: Kind): boolean {
  return !describe || !!schema;
}

/**
 * Whether a secret can be in what `kind` reads, so that `raw` must not be quoted in its place. For unparsed JSON, a
 * function or a schema counts too.
 */
export function holdsSecret(kind: Kind, raw?: unknown): boolean {
  const orFunction = isJsonText(raw);
  // A model of another release cannot say.
  return kindsIn(kind).some(
    (each) => each.model?.['boundkit.hasSecret']?.(orFunction) ?? (orFunction && mayBuildAnything(each)),
  );
}

/** Whether `kind` may give back `raw` unchanged. */
export function mayKeep(kind: Kind, raw: unknown): boolean {
  const actual = resolved(kind);
  return actual.passes ? typeof raw === actual.passes : (actual.mayKeep?.(raw) ?? true);
}

/** The same for a collection, judged by its `first` item. It looks no deeper, since the data may have a cycle. */
export function mayKeepItems(item: Kind, first: unknown): boolean {
  return first === undefined || !resolved(item).model || mayKeep(item, first);
}

/** Gives `value`. A `roundTrip` model that is being read learns that it was made from `raw`, part for part. */
export function madeFrom<T>(raw: unknown, value: T): T {
  thisCopy.progress.options.loading?.sources.set(value, { raw, items: Array.isArray(value) ? [...value] : undefined });
  return value;
}

/** Plain data for a `value` that `kind` has read, or that has since been put in its place. */
export function writeAs(kind: Kind, value: unknown, writer: Writer): unknown {
  return resolved(kind).write?.(value, writer) ?? writer.any(value);
}

const KIND = Symbol.for('boundkit.kind');

interface Mark {
  /** A wrapper that copies the mark is not `on`. */
  readonly on: unknown;
  readonly kind: Kind;
  readonly copy: Copy;
}

/** `kind` as a function that users can call. `describedBy` gets the kind back from it. */
export function factoryFor<T>(kind: Kind<T>): (raw: unknown) => T {
  const { read } = kind;
  const factory = (raw: unknown): T => orThrow(read(raw));
  return Object.defineProperty(factory, KIND, { value: { on: factory, kind, copy: thisCopy } satisfies Mark });
}

export function describedBy(factory: unknown): Kind | undefined {
  const mark: Mark | undefined = isFunction(factory) ? Reflect.get(factory, KIND) : undefined;
  return mark && mark.on === factory && meet(mark.copy) ? mark.kind : undefined;
}
