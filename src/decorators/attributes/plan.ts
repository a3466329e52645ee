import { allDeclarations, identityOf } from './declarations.js';
import { HandOff } from './hand-off.js';
import type { Declaration, ModelType, Plan } from './protocol.js';
import { createSlot } from './slot.js';

const plans = new WeakMap<ModelType, Plan>();

function createPlan(cls: ModelType): Plan {
  const all = allDeclarations(cls);
  // A redeclared attribute keeps the place of the first.
  const inForce = new Map(all.map((declaration) => [identityOf(declaration), declaration]));
  const places = [...inForce.keys()];
  for (const declaration of all) {
    declaration.index = places.indexOf(identityOf(declaration));
    declaration.take ??= takerFor(declaration);
  }
  return {
    cls,
    slots: Array.from(inForce.values(), (declaration) => createSlot(cls, declaration)),
    last: all.filter(({ direct }) => !direct).at(-1),
    read: undefined,
  };
}

/** Outside `createPlan`, or a parent's declaration would capture the subclass and keep it alive. */
function takerFor(declaration: Declaration): (instance: object, initial: unknown) => unknown {
  return (instance, initial) => HandOff.take(instance, declaration, initial);
}

/** The merged attribute map of `cls`: its own declarations over those of its ancestors. */
export function planOf(cls: ModelType): Plan {
  let plan = plans.get(cls);
  if (!plan) {
    plan = createPlan(cls);
    plans.set(cls, plan);
  }
  return plan;
}
