// A method's decorator cannot reach its class. So the first instance finds the prototype, and installs the getter.

import { unwrap } from '../introspect/binding.js';
import { classOf } from '../introspect/lineage.js';
import { chainOf, contentOf, type Definition, definitionsOf } from '../introspect/lookup.js';
import { metadataOf } from '../support/class-store.js';
import { placeOf } from '../support/guard.js';
import { misuse } from '../support/misuse.js';
import type { Method } from '../support/types.js';
import { type BindableContext, bindOnRead, staticInitializer } from './bind-on-read.js';

const methodIn = ({ descriptor }: Definition): unknown => unwrap(contentOf(descriptor) as Method);

/** The definition, among those that `prototype` reaches, in the class where `method` was decorated. */
function findDecorated(prototype: object, method: Method, context: BindableContext): Definition | undefined {
  const definitions = definitionsOf(prototype, context.name);
  if (definitions.length === 1) return definitions[0];
  const declared = unwrap(method);
  // An outer decorator or a spy may hide the method, but not the metadata of its class.
  const { metadata } = context as { metadata?: object };
  const owner = metadata && chainOf(prototype).find((link) => metadataOf(classOf(link)) === metadata);
  return (
    definitions.find((each) => methodIn(each) === declared) ??
    (owner && definitionsOf(owner, context.name)[0]) ??
    // Under swc, all the classes that a mixin makes may run the initializers of the last.
    definitions.find((each) => String(methodIn(each)) === String(declared))
  );
}

/** The initializer of a method that binds when it is read. It adds nothing to the instance. */
export function lazyInitializer(decorator: string, method: Method, context: BindableContext): (this: object) => void {
  const { name } = context;
  if (context.static) return staticInitializer(decorator, name);
  /** For each prototype that has had an instance, whether the getter is still in place. */
  const checks = new WeakMap<object, () => boolean>();

  function prepare(prototype: object): void {
    const decorated = findDecorated(prototype, method, context);
    if (!decorated) {
      const fix = `Put @${decorator} above the method's other decorators.`;
      throw misuse(placeOf(decorator, context), `its class cannot be found without decorator metadata. ${fix}`);
    }
    // An override on the prototype of a subclass leads to the same method, and is bound as well.
    for (const each of definitionsOf(prototype, name)) {
      if (each.descriptor.value && methodIn(each) === methodIn(decorated)) bindOnRead(decorator, each.holder, name);
    }
    // What hides the method may be a spy. Restoring that puts the plain method back, and the next instance must notice.
    const isHidden = methodIn(decorated) !== unwrap(method);
    checks.set(prototype, () => !isHidden || !!Object.getOwnPropertyDescriptor(decorated.holder, name)?.get);
  }

  return function () {
    const prototype = Object.getPrototypeOf(this);
    if (!checks.get(prototype)?.()) prepare(prototype);
  };
}
