// The initializers of stacked decorators run from the outermost in. So a decorator above the factory, such as MobX's
// `@observable` or Lit's `@property`, is told of the field's default and not of the value that was read. But an
// accessor has a setter, through which it can be told again.

import { findDescriptor } from '../../../introspect/lookup.js';
import { misuse } from '../../../support/misuse.js';
import { frameOf } from '../build/frames.js';
import { fault } from '../build/issues.js';
import type { Field, Frame } from '../build/plan.js';
import { copy } from '../build/progress.js';
import { levelOf } from '../build/trial.js';

type Target = ClassAccessorDecoratorTarget<object, unknown>;

export interface Accessor {
  /** The decorator and the member, for a message. */
  readonly place: string;
  fieldIn(frame: Frame): Field;
  take(this: object, initial: unknown): unknown;
}

export function decorateAccessor(
  target: Target,
  context: ClassAccessorDecoratorContext<object>,
  { place, fieldIn, take }: Accessor,
): ClassAccessorDecoratorResult<object, unknown> {
  /** What is left to do for an instance once its accessor has storage. */
  const afterwards = new WeakMap<object, () => void>();
  let hasRunInit = false;
  let comesTooEarly = false;
  context.addInitializer(function () {
    comesTooEarly ||= !hasRunInit;
    afterwards.get(this)?.();
    afterwards.delete(this);
    copy.progress.frame?.onFieldSet?.();
  });

  /** The setter with all its decorators. That of a subclass would be no good, since it has no storage yet. */
  function outerSetter(instance: object): Target['set'] | undefined {
    if (context.private)
      return comesTooEarly ? undefined : (value) => context.access.set.call(instance, instance, value);
    const frame = frameOf(instance) as Frame;
    const field = fieldIn(frame);
    const set = findDescriptor(levelOf(frame.plan, field).cls.prototype, context.name)?.set;
    field.isWrapped = set !== target.set;
    return set;
  }

  return {
    init(initial) {
      hasRunInit = true;
      const set = outerSetter(this);
      const value = take.call(this, initial);
      if (!set || set === target.set || Object.is(value, initial)) return value;
      if (comesTooEarly)
        throw fault(misuse(place, 'with this compiler it must come first, above any other decorator.'));
      afterwards.set(this, () => {
        target.set.call(this, initial);
        set.call(this, value);
      });
      return value;
    },
  };
}
