import { storedIn, storeOnClass } from '../../support/class-store.js';
import { expectContext, placeOf } from '../../support/guard.js';
import { misuse } from '../../support/misuse.js';
import type { Key } from '../../support/types.js';
import { fault } from '../core/issues.js';
import { type Progress, thisCopy } from '../core/progress.js';
import type { Frame } from '../core/types.js';
import { finishAfter, valueFor } from '../read/fields.js';
import { closeFrame, frameOf } from '../read/frames.js';
import { decorateAccessor } from './accessor.js';
import { DECLARATIONS, type Declaration, declare, FIRST_DECLARATIONS, STOPPER, type Unnamed } from './declarations.js';

type Context = ClassFieldDecoratorContext<object> | ClassAccessorDecoratorContext<object>;

/**
 * The declaration in the class being built that comes from the same decorator as `declaration`. swc and Deno move a
 * class's decorators out of an arrow function that has no body, so every class that such a mixin makes runs the
 * initializers of the last.
 */
function twinOf(frame: Frame | undefined, declaration: Declaration, place: string): Declaration {
  const { unnamed, attribute } = declaration;
  const fields = (frame?.merged.fields ?? []) as Declaration[];
  const twin = fields.find((each) => each.unnamed === unnamed && each.attribute.name === attribute.name);
  if (twin) return twin;
  throw fault(misuse(place, 'the class must extend Model or attributes({}, Base), and be fully defined.'));
}

function declarationIn(frame: Frame | undefined, declaration: Declaration, place: string): Declaration {
  return frame?.merged.fields[declaration.order] === declaration ? declaration : twinOf(frame, declaration, place);
}

function takeWithCare(instance: object, declaration: Declaration, place: string, initial: unknown): unknown {
  const frame = frameOf(instance) as Frame;
  const field = declarationIn(frame, declaration, place);
  const value = valueFor(frame, field, initial);
  finishAfter(frame, field);
  return value;
}

/**
 * The initializer that gives a field its value. It runs for every field of every instance, so all that it needs is a
 * parameter, which is quicker to reach than a variable of the module. If `progress` is later replaced by that of
 * another copy of boundkit, it has no frame, and every field takes the longer way.
 */
function initializerOf(
  declaration: Declaration,
  place: string,
  progress: Progress,
): (this: object, initial: unknown) => unknown {
  return function (initial) {
    const { frame } = progress;
    if (frame === undefined || frame.instance !== this) return takeWithCare(this, declaration, place, initial);
    const value = frame.values[declaration.index];
    if (value !== undefined && typeof value !== 'symbol') {
      if (declaration.needsCare === false) return value;
      if (frame.merged.last === declaration && frame.merged.lastAccessor === undefined) {
        closeFrame(frame, progress);
        return value;
      }
    }
    return takeWithCare(this, declaration, place, initial);
  };
}

/** Declares `unnamed` on the field or the accessor of `context`. */
export function decorate(unnamed: Unnamed, target: unknown, context: Context): unknown {
  const { api } = unnamed;
  expectContext(api, context, ['field', 'accessor'], target);
  const place = placeOf(api, context);
  if (context.static) throw misuse(place, 'it belongs on an instance field, not on a static one.');
  const name: Key = context.name;
  if (storedIn<Declaration>(context.metadata, DECLARATIONS).some(({ attribute }) => attribute.name === name)) {
    throw misuse(place, 'a field can have only one factory.');
  }
  // Deno's `access.get` may take the instance as its receiver, and goes past an accessor's other decorators.
  const get = (instance: object): unknown =>
    context.private ? context.access.get.call(instance, instance) : (instance as Record<Key, unknown>)[name];
  const declaration = declare(unnamed, name, {
    private: context.private,
    isAccessor: context.kind === 'accessor',
    get,
  });
  storeOnClass(api, context, DECLARATIONS, declaration);
  storeOnClass(api, context, FIRST_DECLARATIONS, STOPPER);

  // One entry that decorates the same name again is in a mixin's function, so this field may have a twin: see `twinOf`.
  declaration.needsCare = unnamed.decorated.has(name);
  unnamed.decorated.add(name);

  const take = initializerOf(declaration, place, thisCopy.progress);
  if (context.kind === 'field') return take;
  const fieldIn = (frame: Frame): Declaration => declarationIn(frame, declaration, place);
  return decorateAccessor(target as never, context, { fieldIn, take });
}
