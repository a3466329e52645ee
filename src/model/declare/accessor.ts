// An attribute that is an `accessor` with another decorator, such as MobX's `@observable` or Lit's `@property`.
//
// The initializers of stacked decorators run from the top down. So one above the factory sees the field's default, and
// not the value that was read. That value is therefore also assigned through its setter. Deno runs them from the bottom
// up, so there it is the setter below that gets the value.

import { findDescriptor } from '../../introspect/lookup.js';
import { thisCopy } from '../core/progress.js';
import type { Field, Frame } from '../core/types.js';
import { frameOf } from '../read/frames.js';
import { levelOf } from '../read/trial.js';

type Target = ClassAccessorDecoratorTarget<object, unknown>;

/** In place of an accessor's storage, which does not exist until the initializers have run. */
interface Storage {
  readonly instance: object;
  value: unknown;
  wasRead?: boolean;
  wasSet?: boolean;
}

interface Accessor {
  fieldIn(frame: Frame): Field;
  take(this: object, initial: unknown): unknown;
}

/** Whether the compiler follows the draft of 2022, as Deno does. There, `access.get` reads the storage, not the name. */
function isDraftOf2022(context: ClassAccessorDecoratorContext<object>): boolean {
  try {
    return !context.private && context.access.get({ [context.name]: true }) !== true;
  } catch {
    return true;
  }
}

export function decorateAccessor(
  target: Target,
  context: ClassAccessorDecoratorContext<object>,
  { fieldIn, take }: Accessor,
): ClassAccessorDecoratorResult<object, unknown> {
  let early: Storage | undefined;

  function get(this: object): unknown {
    if (early?.instance !== this) return target.get.call(this);
    early.wasRead = true;
    return early.value;
  }

  function set(this: object, value: unknown): void {
    if (early?.instance === this) Object.assign(early, { value, wasSet: true });
    else target.set.call(this, value);
  }

  /** The setter with all its decorators. A subclass may override the accessor, but its storage does not exist yet. */
  function outerSetter(instance: object): Target['set'] | undefined {
    if (context.private) return (value) => context.access.set.call(instance, instance, value);
    const frame = frameOf(instance) as Frame;
    const field = fieldIn(frame);
    const outer = findDescriptor(levelOf(frame.merged, field).cls.prototype, context.name)?.set;
    field.isWrapped = outer !== set;
    return outer;
  }

  /** Assigns `value` through the setter `outer`, while `storage` takes the place of the real one. */
  function assignEarly(outer: Target['set'], value: unknown, storage: Storage): Storage {
    const previous = early;
    early = storage;
    try {
      outer.call(storage.instance, value);
      return storage;
    } finally {
      early = previous;
    }
  }

  const startsBelow = isDraftOf2022(context);
  let mayBeKeptBelow = true;

  function tellBelow(instance: object, value: unknown): void {
    try {
      if (mayBeKeptBelow) target.set.call(instance, value);
    } catch {
      // No decorator below keeps the value itself, so the call reached the storage, which does not exist yet.
      mayBeKeptBelow = false;
    }
  }

  function init(this: object, initial: unknown): unknown {
    const outer = outerSetter(this);
    const value = take.call(this, initial);
    if (Object.is(value, initial)) return value;
    if (startsBelow) tellBelow(this, value);
    if (startsBelow || !outer || outer === set) return value;
    const storage = assignEarly(outer, value, { instance: this, value: initial });
    if (storage.wasSet) return storage.value;
    // A setter that only read the storage may have clamped the value to the default, and seen nothing to change. One
    // that did neither keeps the value itself, as MobX's does.
    return storage.wasRead ? assignEarly(outer, value, { instance: this, value }).value : value;
  }

  context.addInitializer(() => thisCopy.progress.frame?.onFieldSet?.());
  return { get, set, init };
}
