import { SECRETS } from '../../introspect/marks.js';
import { defineHidden } from '../../support/define.js';
import { modelClassOf } from '../core/model-class.js';
import { type ModelMap, mergedMapOf } from '../declare/merged-map.js';
import { ownSecrets } from './secret-parts.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

/** A model always gets the same likeness, or the inspector would not notice a cycle. */
const likenesses = /* @__PURE__ */ new WeakMap<object, object>();

/** An object that prints as this model does, but for its secrets. */
function likeness(this: object): object {
  const shown = likenesses.get(this) ?? Object.create(Object.getPrototypeOf(this));
  likenesses.set(this, shown);
  const { rules } = mergedMapOf(modelClassOf(this));
  for (const name of Reflect.ownKeys(shown)) delete shown[name];
  for (const name of Reflect.ownKeys(this)) {
    const { enumerable = false, ...content } = Object.getOwnPropertyDescriptor(this, name) ?? {};
    const isSecret = rules.some(({ attribute, concealed }) => concealed && attribute.name === name);
    const masked = isSecret && content.value !== undefined ? { value: '[secret]' } : content;
    Object.defineProperty(shown, name, { ...masked, enumerable, configurable: true });
  }
  defineHidden(shown, INSPECT, undefined);
  // A getter for the tag may read a `#private` field, which only the model has.
  defineHidden(shown, Symbol.toStringTag, Reflect.get(this, Symbol.toStringTag));
  return shown;
}

/** Keeps the secrets of a class out of a trace's log, and out of `console.log` unless it has its own inspector. */
export function concealSecrets({ cls: { prototype }, rules }: ModelMap): void {
  if (!rules.some(({ concealed }) => concealed)) return;
  if (!(SECRETS in prototype)) defineHidden(prototype, SECRETS, ownSecrets);
  if (!(INSPECT in prototype)) defineHidden(prototype, INSPECT, likeness);
}
