import { isFunction } from '../../../support/values.js';
import type { ModelType, Plan } from './types.js';

export function isModel(value: unknown): value is ModelType {
  return isFunction(value) && 'boundkit.model' in value;
}

/** The plan of the nearest class, from `cls` up, that has been built. */
export function builtPlanOf(cls: unknown): Plan | undefined {
  return (cls as ModelType | undefined)?.['boundkit.build']?.plan;
}

export function classOf(model: object): ModelType {
  return Object.getPrototypeOf(model)?.constructor;
}
