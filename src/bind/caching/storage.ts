// Where an object's slots are kept: in a `#private` field that is added to it from outside. No reflection, copy or
// proxy sees such a field, and it goes with the object. A `WeakMap` does as much, but is far slower to add to.

import type { CachingMember } from './member.js';
import { Slot } from './slot.js';

/** Its constructor returns `target`, so the fields of a subclass are put on that. */
class Existing {
  constructor(target: object) {
    // biome-ignore lint/correctness/noConstructorReturn: that is its purpose.
    return target;
  }
}

class WithSlots extends Existing {
  readonly #first: Slot;

  constructor(target: object, first: Slot) {
    super(target);
    this.#first = first;
  }

  static firstOf(target: object): Slot | undefined {
    return #first in target ? target.#first : undefined;
  }
}

/** The first slot of each object that takes no new field. */
const outside = /* @__PURE__ */ new WeakMap<object, Slot>();

function firstSlotOf(target: object): Slot | undefined {
  return WithSlots.firstOf(target) ?? outside.get(target);
}

function setFirstSlot(target: object, slot: Slot): void {
  try {
    // A frozen object still takes a `#private` field, but a proposal for the language would end that.
    if (Object.isExtensible(target)) new WithSlots(target, slot);
    else outside.set(target, slot);
  } catch {
    // The HTML standard has `window` and `location` refuse one.
    outside.set(target, slot);
  }
}

/** The slot that `target` has for `member`, which is added if there is none. */
export function slotOf(target: object, member: CachingMember): Slot {
  let slot = firstSlotOf(target);
  if (!slot) {
    slot = new Slot(member);
    setFirstSlot(target, slot);
  }
  while (slot.member !== member) {
    slot.next ??= new Slot(member);
    slot = slot.next;
  }
  return slot;
}

/** The slots that this copy of boundkit has given `target`. */
export function slotsOf(target: object): Slot[] {
  const slots: Slot[] = [];
  for (let slot = firstSlotOf(target); slot; slot = slot.next) slots.push(slot);
  return slots;
}
