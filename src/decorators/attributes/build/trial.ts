// A decorator is not told whether its field has an initializer: it finds out when the field is initialized. A failed
// build never gets that far, because no constructor body may run on a bad value. Yet its error should list every
// missing key, and a key is missing only if its field has no initializer.

import { defineField } from '../../../support/define.js';
import { lineOf, ownDeclarations } from '../declare/declarations.js';
import { HandOff } from './frames.js';
import type { Data, Declaration, ModelType } from './model-class.js';

/**
 * Runs the field initializers of `cls` on a scratch object that has the good `values`, and returns what each gave.
 * A field that was not reached, because an earlier initializer threw, is not in the result.
 *
 * Each class of the line runs alone. For that moment its `super()` leads to a stand-in, so no parent's constructor
 * runs, and its last attribute ends the run before its own constructor body starts.
 */
export function rehearse(cls: ModelType, data: Data, values: readonly unknown[]): Map<Declaration, unknown> {
  const initials = new Map<Declaration, unknown>();
  const scratch = Object.create(cls.prototype as object);
  let end: Declaration | undefined;
  function settle(declaration: Declaration, initial: unknown): unknown {
    initials.set(declaration, initial);
    const built = values[declaration.index as number];
    const value = built === undefined ? initial : built;
    if (declaration !== end) return value;
    // The field will now never be set, but the initializers of a subclass may read it.
    defineField(scratch, declaration.attribute.name, value);
    throw end;
  }
  new HandOff(scratch, { values: [], last: undefined, settle });

  for (const level of lineOf(cls)) {
    const declarations = ownDeclarations(level);
    const parent = Object.getPrototypeOf(level);
    const restore = (): boolean => Reflect.setPrototypeOf(level, parent);
    end = declarations.at(-1);
    if (!end?.field) {
      for (const { attribute, index } of declarations) defineField(scratch, attribute.name, values[index as number]);
      continue;
    }
    function StandIn(): object {
      restore();
      return scratch;
    }
    try {
      if (Reflect.setPrototypeOf(level, Object.setPrototypeOf(StandIn, parent))) Reflect.construct(level, [data], cls);
    } catch {
      // Either `settle` has ended the run, or an initializer needed something that the scratch object lacks.
    }
    restore();
  }
  return initials;
}
