// The initializers of stacked decorators run from the outermost in. So a decorator above the factory, such as MobX's
// `@observable` or Lit's `@property`, is told of the field's default and not of the value that was read. But an
// accessor has a setter, through which it can be told again. Deno runs them the other way round, so there it is a
// decorator below that has to be told.

import { findDescriptor } from '../../introspect/lookup.js';
import { thisCopy } from '../core/progress.js';
import type { Field, Frame } from '../core/types.js';
import { frameOf } from '../read/frames.js';
import { levelOf } from '../read/trial.js';

type Target = ClassAccessorDecoratorTarget<object, unknown>;

export interface Accessor {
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
  /** Stands in for the storage of the instance that is being initialized, which has none yet. */
  let early: { readonly instance: object; value: unknown } | undefined;

  function get(this: object): unknown {
    return early?.instance === this ? early.value : target.get.call(this);
  }

  function set(this: object, value: unknown): void {
    if (early?.instance === this) early.value = value;
    else target.set.call(this, value);
  }

  /** The setter with all its decorators. That of a subclass would be no good, since it has no storage either. */
  function outerSetter(instance: object): Target['set'] | undefined {
    if (context.private) return (value) => context.access.set.call(instance, instance, value);
    const frame = frameOf(instance) as Frame;
    const field = fieldIn(frame);
    const outer = findDescriptor(levelOf(frame.merged, field).cls.prototype, context.name)?.set;
    field.isWrapped = outer !== set;
    return outer;
  }

  const startsBelow = isDraftOf2022(context);
  let mayBeKeptBelow = true;

  function tellBelow(instance: object, value: unknown): void {
    try {
      if (mayBeKeptBelow) target.set.call(instance, value);
    } catch {
      // The call has reached the storage, which does not exist yet and will get the value anyway.
      mayBeKeptBelow = false;
    }
  }

  function init(this: object, initial: unknown): unknown {
    const outer = outerSetter(this);
    const value = take.call(this, initial);
    if (Object.is(value, initial)) return value;
    if (startsBelow) tellBelow(this, value);
    if (startsBelow || outer === set) return value;
    const [previous, own] = [early, { instance: this, value: initial }];
    early = own;
    try {
      outer?.call(this, value);
    } finally {
      early = previous;
    }
    // A decorator that keeps the value itself never passes it on.
    return Object.is(own.value, initial) ? value : own.value;
  }

  context.addInitializer(() => thisCopy.progress.frame?.onFieldSet?.());
  return { get, set, init };
}
