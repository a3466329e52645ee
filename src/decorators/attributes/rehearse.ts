// A decorator is not told whether its field has an initializer: it finds out when the field is initialized. A failed
// build never gets that far, because no constructor body may run on a bad value. Yet its error should list every
// missing key, and a key is missing only if its field has no initializer.

import { lineOf, ownDeclarations } from './declarations.js';
import { HandOff } from './hand-off.js';
import type { Data, Declaration, ModelType } from './protocol.js';

/**
 * Runs the field initializers of `level` alone, on a scratch object, and notes which attributes have one. For that
 * moment `super()` leads to a stand-in, so no parent's constructor runs, and the last attribute ends the run before the
 * constructor body of `level` starts.
 */
function rehearse(level: ModelType, cls: ModelType, data: Data): void {
  const declarations = ownDeclarations(level);
  const parent = Object.getPrototypeOf(level);
  const restore = (): boolean => Reflect.setPrototypeOf(level, parent);
  function settle(declaration: Declaration, initial: unknown): unknown {
    declaration.initialized = initial !== undefined;
    if (declaration === declarations.at(-1)) throw declaration;
    return initial;
  }
  class StandIn {
    constructor() {
      restore();
      new HandOff(this, { values: [], last: undefined, settle });
    }
  }

  // A field that is not reached gets the benefit of the doubt. A real build still refuses it if it is missing.
  for (const declaration of declarations) declaration.initialized = true;
  try {
    if (Reflect.setPrototypeOf(level, Object.setPrototypeOf(StandIn, parent))) Reflect.construct(level, [data], cls);
  } catch {
    // Either `settle` has ended the run, or an initializer needed something that the scratch object lacks.
  }
  restore();
}

/** Whether the field of `declaration` has an initializer. It costs one rehearsal in the life of its class. */
export function hasInitializer(cls: ModelType, declaration: Declaration, data: Data): boolean {
  if (declaration.initialized === undefined) {
    rehearse(lineOf(cls).find((level) => ownDeclarations(level).includes(declaration)) as ModelType, cls, data);
  }
  return declaration.initialized as boolean;
}
