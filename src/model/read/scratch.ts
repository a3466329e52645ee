// The mechanics of a trial run: a class's field initializers run on a scratch object, and no constructor's body does.

import { chainOf } from '../../introspect/lookup.js';
import { defineField } from '../../support/define.js';
import { codeOf } from '../../support/source.js';
import type { Key } from '../../support/types.js';
import { isObject } from '../../support/values.js';
import { isModel } from '../core/model-class.js';
import { ABSENT, isPending, REFUSED } from '../core/placeholders.js';
import { abandon } from '../core/promises.js';
import type { Field, Initial, Level, MergedMap, ModelType } from '../core/types.js';
import { closeFrame, createFrame, openFrame } from './frames.js';

/** What a run has found. It lacks the fields after an initializer that threw. */
export interface Run {
  readonly initials: Map<Field, Initial>;
  thrown?: unknown;
  /** Whether any constructor got as far as `super()`. */
  hasStarted?: boolean;
}

interface Setting {
  readonly merged: MergedMap;
  /** The values that a build has read, if the run is for one. */
  readonly values: readonly unknown[];
  /** What each constructor is given. */
  readonly data: unknown;
  /** What `this[name]` gives where no field has set it. */
  readonly inherit: (name: PropertyKey, scratch: object) => unknown;
}

/** Where compilers quote the name of a decorated field: `define(this, `, `this[`, tsc's context, and swc's list. */
const BEFORE_FIELD_NAME = /(?:\(this,|this\[|kind:\s*"",\s*name:|,\s*\d+,)\s*$/;

/** Compilers may write a field `#name` as `_name`. */
function bare(name: Key): string {
  return String(name).replace(/^[#_]+/, '');
}

/** The words of `cls` that may name a field of its own. `this.size` uses a field, and so is not among them. */
function namesIn(cls: ModelType): Set<string> {
  // A compiler may move a decorated field to the constructor, as `this.size = init(this)`.
  const code = codeOf(cls, BEFORE_FIELD_NAME).replace(/this\.(?=[\w$]+\s*=[^;]*\(this\b)/g, '');
  return new Set(code.match(/(?<![.\w$])[\w$]+/g)?.map(bare));
}

/**
 * The class whose body has the fields of `level`. Where a class decorator has returned a subclass, `level.cls` is that
 * subclass. Only the source tells that case from a class whose parent has no attributes.
 */
function bodyOf(merged: MergedMap, level: Level): ModelType {
  const line = chainOf(level.cls).filter(isModel);
  const above = merged.levels[merged.levels.indexOf(level) - 1]?.cls;
  const declares = (cls: ModelType): boolean => {
    const names = namesIn(cls);
    return level.fields.every(({ attribute }) => names.has(bare(attribute.name)));
  };
  const candidates = line.slice(0, above ? line.indexOf(above) : -1);
  return (candidates.length > 1 && candidates.find(declares)) || level.cls;
}

/** Whether `value` may refer to `scratch`. A function may, in its closure. */
function mayHold(value: unknown, scratch: object): boolean {
  return typeof value === 'function' || (isObject(value) && [value, ...Object.values(value)].includes(scratch));
}

/**
 * Runs the initializers of `levels` on one scratch object, a class at a time. The class's parent is swapped until its
 * `super()` is called, so that no parent's constructor runs. Its last attribute throws, so that its own does not.
 */
export function runInitializers(levels: readonly Level[], { merged, values, data, inherit }: Setting): Run {
  const run: Run = { initials: new Map() };
  let unreached = new Set<Field>();
  let last: Field | undefined;
  // Whether the initializer that is running has read `this`. When a field is set, the next initializer starts afresh.
  let usedThis = false;
  const onFieldSet = (): void => {
    usedThis = false;
  };
  const fields = Object.create(merged.cls.prototype);
  const scratch = new Proxy(fields, {
    get(_, name, receiver) {
      // Other decorators read `constructor` and symbols for their bookkeeping, which is no sign of an initializer.
      usedThis ||= typeof name === 'string' && name !== 'constructor';
      return Object.getOwnPropertyDescriptor(fields, name)?.value ?? inherit(name, receiver);
    },
    defineProperty(_, name, descriptor) {
      onFieldSet();
      return Reflect.defineProperty(fields, name, descriptor);
    },
  });

  /** The value that the build has read for a field, or else that of its initializer. */
  function builtOr({ index }: Field, initial: unknown): unknown {
    const value = values[index];
    return value === undefined || value === REFUSED || isPending(value) ? initial : value;
  }

  function trial(field: Field, initial: unknown): unknown {
    abandon([initial]);
    run.initials.set(field, { value: initial, usedThis: usedThis || mayHold(initial, scratch) });
    onFieldSet();
    // Accessors are listed before fields, wherever they stand, so the last in a level need not be the last to run.
    unreached.delete(field);
    if (unreached.size > 0) return builtOr(field, initial);
    last = field;
    throw last;
  }

  // With the list in a variable of its own, the minifier of webpack 5.114 writes broken code.
  const frame = {
    ...createFrame(
      merged,
      undefined,
      merged.rules.map(() => ABSENT),
    ),
    trial,
    onFieldSet,
  };
  for (const field of merged.fields) {
    if (!field.decorated?.private && !(field.attribute.name in fields))
      defineField(fields, field.attribute.name, builtOr(field, undefined));
  }
  for (const level of levels) {
    unreached = new Set(level.fields);
    const body = bodyOf(merged, level);
    const parent = Object.getPrototypeOf(body);
    const restore = (): boolean => Reflect.setPrototypeOf(body, parent);
    function EmptyParent(): object {
      restore();
      run.hasStarted = true;
      onFieldSet();
      return scratch;
    }
    openFrame(frame, scratch);
    try {
      Object.setPrototypeOf(body, Object.setPrototypeOf(EmptyParent, parent));
      Reflect.construct(body, [data], merged.cls);
    } catch (error) {
      // The throw has kept the last attribute from being set, and the initializers of a subclass may read it.
      if (last && error === last)
        defineField(fields, last.attribute.name, builtOr(last, run.initials.get(last)?.value));
      else run.thrown ??= error;
    }
    restore();
    closeFrame(frame);
    abandon([fields]);
  }
  return run;
}
