import { isFunction } from '../../support/values.js';
import type { MergedMap, ModelType } from './types.js';

export function isModel(value: unknown): value is ModelType {
  return isFunction(value) && 'boundkit.model' in value;
}

/** The merged map of the nearest class, from `cls` up, that has been built. */
export function builtMapOf(cls: unknown): MergedMap | undefined {
  return (cls as ModelType | undefined)?.['boundkit.build']?.merged;
}

export function modelClassOf(model: object): ModelType {
  return Object.getPrototypeOf(model)?.constructor;
}
