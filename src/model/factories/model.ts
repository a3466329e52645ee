import { isObject } from '../../support/values.js';
import { meet, thisCopy } from '../core/progress.js';
import type { ModelType } from '../core/types.js';
import { type Kind, madeFrom } from './kind.js';

/** A model class as a factory. That of another release is known only by its `from` and its `toJSON`. */
export function modelKind(cls: ModelType): Kind<object> {
  const isKnown = meet(cls['boundkit.model']());
  const isInstance = (raw: unknown): raw is object => isObject(raw) && raw instanceof cls;
  const kind: Kind<object> = {
    expected: cls.name === 'Attributes' || !cls.name ? 'an object' : cls.name,
    model: cls,
    takes: (shape) => shape === 'model',
    read: (raw) => madeFrom(raw, isInstance(raw) ? (thisCopy.progress.options.readAgain?.(raw) ?? raw) : cls.from(raw)),
    mayKeep: isInstance,
    describe: (json) => json.model(cls),
  };
  return isKnown
    ? { ...kind, write: (value, writer) => (isInstance(value) ? writer.model(value, cls) : undefined) }
    : kind;
}
