// Running the field initializers of a class with no instance to run them on, and without its constructor's body.

import { chainOf } from '../../introspect/lookup.js';
import { defineField } from '../../support/define.js';
import type { Key } from '../../support/types.js';
import { isObject } from '../../support/values.js';
import { isModel } from '../core/model-class.js';
import { ABSENT, isPending, REFUSED } from '../core/placeholders.js';
import type { Field, Initial, Level, MergedMap } from '../core/types.js';
import { closeFrame, openFrame } from './frames.js';

/** What a run has found. It lacks the fields after an initializer that threw. */
export interface Run {
  readonly initials: Map<Field, Initial>;
  thrown?: unknown;
  /** Whether any constructor got as far as `super()`. */
  hasStarted?: boolean;
}

export interface Setting {
  readonly merged: MergedMap;
  /** The values of a build, where some are known. */
  readonly values: readonly unknown[];
  /** What each constructor is given. */
  readonly data: unknown;
  /** What `this[name]` gives where no field has set it. */
  readonly inherit: (name: PropertyKey, scratch: object) => unknown;
}

/**
 * The class whose body has the fields of `level`. A class decorator may have replaced it by a subclass, which then
 * holds its metadata. Only the source text tells that from a parent that merely has no attributes.
 */
function bodyOf(merged: MergedMap, level: Level): object {
  const line = chainOf(level.cls).filter(isModel);
  const above = merged.levels[merged.levels.indexOf(level) - 1]?.cls;
  // Compilers write a lowered `#name` as `_name`.
  const bare = (name: Key): string => String(name).replace(/^[#_]+/, '');
  const declares = (cls: object): boolean => {
    const words = new Set(
      Function.prototype.toString
        .call(cls)
        .match(/(?<![.\w$])[\w$]+/g)
        ?.map(bare),
    );
    return level.fields.every(({ attribute }) => words.has(bare(attribute.name)));
  };
  return line.slice(0, above ? line.indexOf(above) : -1).find(declares) ?? level.cls;
}

/** Whether `value` may refer to `scratch`. A function may, in its closure. */
function mayHold(value: unknown, scratch: object): boolean {
  return typeof value === 'function' || (isObject(value) && [value, ...Object.values(value)].includes(scratch));
}

/**
 * Runs the initializers of `levels` on one scratch object. Each class runs alone. For that moment its `super()` leads
 * to a stand-in, so no parent's constructor runs, and its last attribute ends the run before its own body starts.
 */
export function runInitializers(levels: readonly Level[], { merged, values, data, inherit }: Setting): Run {
  const run: Run = { initials: new Map() };
  let usedThis = false;
  let end: Field | undefined;
  // Any reads before a field is set were those of its own initializer.
  const onFieldSet = (): void => {
    usedThis = false;
  };
  const own = Object.create(merged.cls.prototype);
  const scratch = new Proxy(own, {
    get(_, name, receiver) {
      // These are what other decorators read, for their own bookkeeping.
      usedThis ||= typeof name === 'string' && name !== 'constructor';
      return Object.getOwnPropertyDescriptor(own, name)?.value ?? inherit(name, receiver);
    },
    defineProperty(_, name, descriptor) {
      onFieldSet();
      return Reflect.defineProperty(own, name, descriptor);
    },
  });

  function builtOr({ index }: Field, initial: unknown): unknown {
    const value = values[index];
    return value === undefined || value === REFUSED || isPending(value) ? initial : value;
  }

  function trial(field: Field, initial: unknown): unknown {
    run.initials.set(field, { value: initial, usedThis: usedThis || mayHold(initial, scratch) });
    onFieldSet();
    if (field === end) throw end;
    return builtOr(field, initial);
  }

  const frame = {
    merged,
    data: undefined,
    values: merged.rules.map(() => ABSENT),
    instance: scratch,
    outer: undefined,
    trial,
    onFieldSet,
  };
  for (const field of merged.fields) {
    if (!field.decorated?.private && !(field.attribute.name in own))
      defineField(own, field.attribute.name, builtOr(field, undefined));
  }
  for (const level of levels) {
    end = level.fields.at(-1) as Field;
    const body = bodyOf(merged, level);
    const parent = Object.getPrototypeOf(body);
    const restore = (): boolean => Reflect.setPrototypeOf(body, parent);
    function StandIn(): object {
      restore();
      run.hasStarted = true;
      onFieldSet();
      return scratch;
    }
    openFrame(frame, scratch);
    try {
      Object.setPrototypeOf(body, Object.setPrototypeOf(StandIn, parent));
      Reflect.construct(body as typeof Object, [data], merged.cls);
    } catch (error) {
      // The last field has not been set, but the initializers of a subclass may read it.
      if (error === end) defineField(own, end.attribute.name, builtOr(end, run.initials.get(end)?.value));
      else run.thrown ??= error;
    }
    restore();
    closeFrame(frame);
  }
  return run;
}
