import { SLOTS } from '../introspect/marks.js';
import type { Applicable, Extender } from './recipe.js';

/** Holds the mixin that one function is with one list of dependencies. Other copies of boundkit read it too. */
interface Slot {
  mixin?: Applicable;
  /** The slots of longer lists, by the next dependency. It is weak, so a function keeps no dependency alive. */
  readonly next: WeakMap<object, Slot>;
}

/** The first slot of each function. */
const roots = /* @__PURE__ */ new WeakMap<object, Slot>();

function slotIn(slots: WeakMap<object, Slot>, key: object): Slot {
  const slot = slots.get(key) ?? { next: new WeakMap() };
  slots.set(key, slot);
  return slot;
}

export function slotOf(factory: Extender, dependencies: readonly Applicable[]): Slot {
  // The first copy of boundkit to meet a function leaves its map on it, for the others to use. A frozen function
  // cannot take it, and so is a mixin of its own in each copy.
  const shared: typeof roots = Reflect.get(factory, SLOTS) ?? roots;
  Reflect.defineProperty(factory, SLOTS, { value: shared });
  return dependencies.reduce((slot, each) => slotIn(slot.next, each), slotIn(shared, factory));
}
