import { contentOf } from '../../introspect/lookup.js';
import { label, misuse } from '../../support/misuse.js';
import { isFunction } from '../../support/values.js';
import { bindingGetter } from '../binding-getter.js';
import { defineProperty, getOwnPropertyDescriptor, getProperty } from '../built-ins.js';
import type { Covered } from './covered.js';
import type { OwnLayer } from './installed.js';
import { restore, supply } from './property.js';

/** The property that holds the installed function. It keeps the flags of the one that it covers. */
function propertyFor({ on: value, target, name }: OwnLayer, { saved, isGetter }: Covered): PropertyDescriptor {
  if (isGetter) return bindingGetter(target, name, value);
  if (!saved) return { value, writable: true, configurable: true };
  return saved.get ? { value, writable: !!saved.set } : { value };
}

/** Writes the property, and says whether a call will reach the installed function. */
function write(layer: OwnLayer, covered: Covered): boolean {
  const { on: value, target, name } = layer;
  const { saved, original, isGetter } = covered;
  if (saved?.supplied) return supply(target, name, { ...saved, value });
  if (!defineProperty(target, name, propertyFor(layer, covered))) return false;
  // Reading through a getter that binds would run the wrapper of a `@wrap`.
  const read = isGetter ? undefined : getProperty(target, name);
  if (read === value) return true;
  // A Proxy may hand out a wrapper of what it holds, as Vue's does for the methods of an array.
  const mayLeadThere = isGetter || (isFunction(read) && read !== original);
  return mayLeadThere && contentOf(getOwnPropertyDescriptor(target, name)) === value;
}

/** Puts `layer` on its target. If it does not take effect there, it is taken off again and refused. */
export function install(api: string, layer: OwnLayer, covered: Covered): void {
  const { target, name } = layer;
  let isOn = false;
  try {
    isOn = write(layer, covered);
  } finally {
    if (!isOn) restore(target, name, covered.saved);
  }
  if (isOn) return;
  const cause = 'comes from a Proxy that ignores what is written to it, or an object that keeps only text';
  throw misuse(api, `${label(name)} ${cause}. Patch Object.create(target), and use that in its place.`);
}
