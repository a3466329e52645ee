import { defineHidden } from '../../../support/define.js';
import { type ModelPlan, planOf } from '../declare/merged-map.js';
import { classOf } from './write-model.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** One for each model, so that the inspector still notices a cycle. */
const likenesses = /* @__PURE__ */ new WeakMap<object, object>();

/** An object that prints as this model does, but for its secrets. */
function likeness(this: object): object {
  const shown = likenesses.get(this) ?? Object.create(Object.getPrototypeOf(this));
  likenesses.set(this, shown);
  const { rules } = planOf(classOf(this));
  for (const name of Reflect.ownKeys(shown)) delete shown[name];
  for (const name of Reflect.ownKeys(this)) {
    const { enumerable = false, ...content } = Object.getOwnPropertyDescriptor(this, name) ?? {};
    const isSecret = rules.some(({ attribute, concealed }) => concealed && attribute.name === name);
    const masked = isSecret && content.value !== undefined ? { value: '[secret]' } : content;
    Object.defineProperty(shown, name, { ...masked, enumerable, configurable: true });
  }
  defineHidden(shown, INSPECT, undefined);
  return shown;
}

/** Keeps the secrets of a class out of `console.log`, unless the class says itself how it is shown. */
export function concealSecrets({ cls: { prototype }, rules }: ModelPlan): void {
  if (rules.some(({ concealed }) => concealed) && !(INSPECT in prototype)) defineHidden(prototype, INSPECT, likeness);
}
