import { meet, thisCopy } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { kindsIn, mayBuildAnything } from '../factories/kind.js';
import { levelsOf } from './declarations.js';
import { kindOn } from './rule.js';
import { withVariants } from './variants.js';

/** A `function` is a factory that may build anything, and so a model with a secret. */
type Found = 'secret' | 'function' | 'nothing';

function search(root: ModelType): Found {
  const classes = new Set([root]);
  let found: Found = 'nothing';
  // The loop reaches what it adds, once each, so a model that holds itself ends it.
  for (const cls of classes) {
    if (!meet(cls['boundkit.model']())) continue;
    for (const field of levelsOf(cls).flatMap(({ fields }) => fields)) {
      if (field.attribute.secret) return 'secret';
      for (const kind of kindsIn(kindOn(cls, field))) {
        if (mayBuildAnything(kind)) found = 'function';
        if (kind.model) classes.add(kind.model);
      }
    }
    for (const variant of withVariants(cls)) classes.add(variant);
  }
  return found;
}

/** An answer holds until another variant is defined. */
const answers = /* @__PURE__ */ new WeakMap<ModelType, { readonly variants: object; readonly found: Found }>();

/** Whether `cls`, a variant of it, or a model that it holds at any depth, has a secret attribute `orFunction` factory. */
export function hasSecret(cls: ModelType, orFunction: boolean): boolean {
  const { variants } = thisCopy.progress;
  const known = answers.get(cls);
  try {
    const found = known?.variants === variants ? known.found : search(cls);
    answers.set(cls, { variants, found });
    return found === 'secret' || (orFunction && found === 'function');
  } catch {
    // A `lazy` class is not defined yet, and may have one.
    return true;
  }
}
