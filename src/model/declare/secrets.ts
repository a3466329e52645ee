import { extendsClass } from '../../support/values.js';
import { meet, thisCopy } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { kindsIn } from '../factories/kind.js';
import { levelsOf } from './declarations.js';
import { kindOn } from './rule.js';
import { variantsOf } from './variants.js';

function findSecret(root: ModelType, orFunction: boolean): boolean {
  const classes = new Set([root]);
  // The loop reaches what it adds, once each, so a model that holds itself ends it.
  for (const cls of classes) {
    if (!meet(cls['boundkit.model']())) continue;
    for (const field of levelsOf(cls).flatMap(({ fields }) => fields)) {
      if (field.attribute.secret) return true;
      for (const { model, describe } of kindsIn(kindOn(cls, field))) {
        if (orFunction && !describe) return true;
        if (model) classes.add(model);
      }
    }
    const variants = variantsOf(cls);
    for (const variant of variants ? [...variants.classes.values(), variants.fallback()] : []) {
      if (variant && extendsClass(variant, cls)) classes.add(variant);
    }
  }
  return false;
}

/** The answers without and with `orFunction`. They hold until another variant is defined. */
const answers = /* @__PURE__ */ new WeakMap<ModelType, { readonly variants: object; readonly found: boolean[] }>();

/** Whether `cls`, a variant of it, or a model that it holds at any depth, has a secret attribute `orFunction` factory. */
export function hasSecret(cls: ModelType, orFunction: boolean): boolean {
  const { variants } = thisCopy.progress;
  const known = answers.get(cls);
  try {
    const found = known?.variants === variants ? known.found : [findSecret(cls, false), findSecret(cls, true)];
    answers.set(cls, { variants, found });
    return !!found[Number(orFunction)];
  } catch {
    // A `lazy` class is not defined yet, and may have one.
    return true;
  }
}
