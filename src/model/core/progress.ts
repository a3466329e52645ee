// What the builds in progress share. It is module state because a user's constructor or factory stands between one
// build and the next, and passes nothing on but the data.

import type { Key } from '../../support/types.js';
import type { Issue } from './error.js';
import type { Frame, MergedMap, ModelType } from './types.js';

/** What holds for a whole build or a whole `toPlain`, nested calls included. */
export interface Options {
  readonly source?: 'json' | 'text' | undefined;
  readonly context?: unknown;
  /** Set by `schemaOf` and `tryFrom`, whose issues go to a client: no `Error` is made, and a fault of the program is no issue. */
  readonly validating?: boolean;
  /** What the caller of a Standard Schema's `validate` has for the schemas of other libraries. */
  readonly libraryOptions?: Record<string, unknown> | undefined;
  /** While a form is read: those of its names that look nested, such as `a.b` and `tags[]`. */
  readonly nestedNames?: readonly string[];
  /** Set by `schemaOf` with a source. An instance in the data may have been edited, so this checks it and gives a new one. */
  readonly readAgain?: ((instance: object) => object) | undefined;
  /** Set while `oneOf` tries a choice, which ends at its first issue. */
  readonly tries?: Tries;
  /** Set in a trial run, where it takes the place of the context. */
  readonly dummy?: unknown;
  readonly secrets?: boolean | undefined;
  readonly passThrough?: readonly unknown[] | undefined;
  /** Set while a `roundTrip` model is written, which must not lose a secret unasked. */
  readonly saving?: boolean;
  /** Set while a `roundTrip` model is read. */
  readonly loading?: Loading;
  /** Set while such a model sketches its values: the sketches of the models that have been saved meanwhile. */
  readonly sketches?: Map<object, unknown>;
}

/** What the factories tell a `roundTrip` model that is being read. */
export interface Loading {
  /** For each collection or model that one of ours has made: its raw value, and the items that a list had at first. */
  readonly sources: Map<unknown, { readonly raw: unknown; readonly items: unknown[] | undefined }>;
  /** The models that have been built for it, until the attribute that they are for has been read. */
  readonly built: Built[];
}

/** A model, and the data that it was built from, if it was. */
export interface Built {
  readonly model: object;
  readonly data: object | undefined;
}

/** What nested uses of `oneOf` have found out, so that none has to find it out again. */
export interface Tries {
  /** For each choice, the objects that it has refused. */
  readonly refusals: Map<object, Map<unknown, readonly Issue[]>>;
  /** Results that are known to be unchanged, each with its raw value. */
  readonly unchanged: Map<unknown, unknown>;
  /** The object in hand, where one of the choices would take it as a record. Then no choice takes it for a list. */
  record?: unknown;
}

/** Finished values on their way to the constructor of `cls`. */
export interface FinishedValues {
  readonly cls: ModelType;
  open(merged: MergedMap, data: Record<Key, unknown>): Frame;
}

export interface Progress {
  options: Options;
  given: FinishedValues | undefined;
  /** The issues of the latest refusal, until they are taken. */
  issues: readonly Issue[] | undefined;
  depth: number;
  /** The object or list that is being read at each depth. */
  readonly open: unknown[];
  /** How many values the outermost build has visited. */
  visited: number;
  /** When `visited` passes this, the input is measured, to see whether shared values have multiplied the work. */
  allowance: number;
  /** Whether `oneOf` has read an object twice, which multiplies the work as sharing does. */
  retried: boolean;
  /** Why the build is past a limit, if it is. */
  ended: string | undefined;
  /** The newest instance whose fields have yet to take their values. */
  frame: Frame | undefined;
  sweepIsDue: boolean;
  /** Replaced whenever a discriminator or a variant is defined, so that what was worked out from them is redone. */
  variants: object;
  copies: Copy[] | undefined;
}

/** One copy of the library, such as the ESM or the CommonJS build. */
export interface Copy {
  /** Copies share their internals only if this is equal. Raise it with any change to what they share. */
  readonly engine: number;
  progress: Progress;
}

export const FREE_VALUES = 1_000_000;

export const thisCopy: Copy = {
  engine: 5,
  progress: {
    options: {},
    given: undefined,
    issues: undefined,
    depth: 0,
    open: [],
    visited: 0,
    allowance: FREE_VALUES,
    retried: false,
    ended: undefined,
    frame: undefined,
    sweepIsDue: false,
    variants: {},
    copies: undefined,
  },
};

function isBusy({ progress }: Copy): boolean {
  return progress.depth > 0 || !!progress.frame || !!progress.given || Object.keys(progress.options).length > 0;
}

/**
 * Whether `other` has the same engine as this copy. If so, the two share one `Progress` from now on, so that options
 * and limits hold across both with no global variable.
 */
export function meet(stranger: { readonly engine: number } | undefined): boolean {
  if (stranger?.engine !== thisCopy.engine) return false;
  const other = stranger as Copy;
  if (other.progress !== thisCopy.progress) {
    const { progress } = isBusy(thisCopy) ? thisCopy : other;
    progress.depth = thisCopy.progress.depth + other.progress.depth;
    progress.copies = [thisCopy, other].flatMap((each) => each.progress.copies ?? each);
    for (const each of progress.copies) each.progress = progress;
  }
  return true;
}

/** Runs `work` with `changes` to the options. */
export function withOptions<T>(changes: Options, work: () => T): T {
  const outer = thisCopy.progress.options;
  thisCopy.progress.options = { ...outer, ...changes };
  try {
    return work();
  } finally {
    thisCopy.progress.options = outer;
  }
}
