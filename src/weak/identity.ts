// `view, 'layout'`, `view, View.prototype.layout` and `view.layout` are three spellings of one listener.

import { descend, underBinding, underLayer } from '../introspect/binding.js';
import { chainOf } from '../introspect/lookup.js';
import { BINDING, type Binding, LAYER, markOf } from '../introspect/marks.js';
import type { Key } from '../support/types.js';
import { isFunction } from '../support/values.js';
import type { OwnedMethod } from './owned-method.js';

/**
 * The function that every spelling leads to, under the owner's bindings and overrides. A binding or an override of
 * another object is not looked under, because it is a different listener.
 */
export function identityOf({ owner, method }: OwnedMethod): unknown {
  return descend(isFunction(method) ? method : Reflect.get(owner, method), (fn) => {
    const layer = markOf(LAYER, fn);
    if (layer) return chainOf(owner).includes(layer.target) && underLayer(layer);
    const binding = markOf(BINDING, fn);
    return binding?.self === owner && underBinding(binding);
  });
}

/** The mark of a method that is bound to its owner. */
export function ownBinding({ owner, method }: OwnedMethod): Binding | undefined {
  const binding = markOf(BINDING, method);
  return binding?.self === owner ? binding : undefined;
}

/** The name of a listener, where it has one. A spy may replace the function, so the name is the better id. */
export function nameOf(owned: OwnedMethod): Key | undefined {
  return isFunction(owned.method) ? ownBinding(owned)?.name : owned.method;
}
