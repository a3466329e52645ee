// A method's decorator cannot reach its class. So the first instance finds the prototype, and installs the getter.

import { unwrap } from '../introspect/binding.js';
import { classOf } from '../introspect/lineage.js';
import { chainOf, contentOf, type Definition, definitionsOf } from '../introspect/lookup.js';
import { metadataOf, storedOnClass, storeOnClass } from '../support/class-store.js';
import { placeOf } from '../support/guard.js';
import { misuse } from '../support/misuse.js';
import type { Key, Method } from '../support/types.js';
import { type BindableContext, bindOnRead, staticInitializer } from './bind-on-read.js';

/** The list on a class of the names that bind when they are read. */
const LAZY_NAMES = /* @__PURE__ */ Symbol.for('boundkit.lazyNames');

/** The methods that have been decorated so. They are known even where the compiler makes no decorator metadata. */
const lazyMethods = new WeakSet<Method>();

const methodIn = ({ descriptor }: Definition): Method => unwrap(contentOf(descriptor) as Method);

/** Whether the class that holds `definition` has decorated it. */
function isLazy(definition: Definition, name: Key): boolean {
  const cls = classOf(definition.holder);
  return lazyMethods.has(methodIn(definition)) || (!!cls && storedOnClass(cls, LAZY_NAMES).includes(name));
}

/** The one of `definitions` that is in the class where `method` was decorated. */
function findDecorated(
  definitions: Definition[],
  prototype: object,
  method: Method,
  context: BindableContext,
): Definition | undefined {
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
  const fullContext = context as ClassMethodDecoratorContext;
  if (fullContext.metadata) storeOnClass(decorator, fullContext, LAZY_NAMES, name);
  lazyMethods.add(unwrap(method));
  /** For each prototype that has had an instance, whether the getters are still in place. */
  const checks = new WeakMap<object, () => boolean>();

  function prepare(prototype: object): void {
    const definitions = definitionsOf(prototype, name);
    const decorated = findDecorated(definitions, prototype, method, context);
    if (!decorated) {
      const fix = `Put @${decorator} above the method's other decorators.`;
      throw misuse(placeOf(decorator, context), `its class cannot be found without decorator metadata. ${fix}`);
    }
    // A subclass may decorate the name too. Its initializer runs after this class's constructor, which may read it.
    const lazy = definitions.filter((each) => each === decorated || isLazy(each, name));
    // An override on the prototype of a subclass leads to one of these methods, and is bound as well.
    const methods = lazy.map(methodIn);
    for (const each of definitions) {
      if (each.descriptor.value && methods.includes(methodIn(each))) bindOnRead(decorator, each.holder, name);
    }
    // What hides a method may be a spy. Restoring that puts the plain method back, and the next instance must notice.
    const hidden = lazy.filter((each) => !lazyMethods.has(methodIn(each)));
    const hasGetter = ({ holder }: Definition): boolean => !!Object.getOwnPropertyDescriptor(holder, name)?.get;
    checks.set(prototype, () => hidden.length === 0 || hidden.every(hasGetter));
  }

  return function () {
    const prototype = Object.getPrototypeOf(this);
    if (!checks.get(prototype)?.()) prepare(prototype);
  };
}
