import { isPlainObject, readKey, writeKey } from '../core/data.js';
import { mapItems } from '../core/items.js';
import { modelClassOf } from '../core/model-class.js';
import { type Writer, writeAs } from '../factories/kind.js';
import { type Forms, passesThrough, tagsNeeded, writeAny, writeEntries } from './format.js';
import { writeModel } from './write-model.js';

function any(value: unknown): unknown {
  return writeAny(value, plainForms);
}

const plainForms: Forms = {
  any,
  items: (items) => mapItems(items, any),
  entries: (container, entries) => writeEntries(container, entries, any),
  attributes: (model) => writeModel(model, writer),
};

/** The writer behind `toPlain` and `toJSON`. Another may be made from it, so its methods go through `this`. */
export const writer: Writer = {
  any,
  whole: (value) => writeAny(value, plainForms, false),
  model(model, cls) {
    const plain = any(model);
    const own = modelClassOf(model);
    // Under `roundTrip`, a variant that was built directly has no tag in its data.
    if (own === cls || own.roundTrip !== true || !isPlainObject(plain)) return plain;
    for (const [key, tag] of tagsNeeded(model, cls)) if (readKey(plain, key) == null) writeKey(plain, key, tag);
    return plain;
  },
  list(items, item) {
    return passesThrough(items) ? items : mapItems(items, (value) => writeAs(item, value, this));
  },
  object(container, entries, item) {
    return passesThrough(container)
      ? container
      : writeEntries(container, entries, (value) => writeAs(item, value, this));
  },
};
