import { attributesOf } from 'boundkit';

/** `instanceof Model` would miss a model on another base class. */
export function isModel(cls: unknown): cls is new () => object {
  try {
    attributesOf(cls as new () => object);
    return true;
  } catch {
    return false;
  }
}
