// A form library edits an instance as it would any object, and hands it back to be checked.

import { isObject } from '../support/values.js';
import { orThrow, valueOr } from './core/issues.js';
import { isModel, modelClassOf } from './core/model-class.js';
import { REFUSED } from './core/placeholders.js';
import { meet, thisCopy, withOptions } from './core/progress.js';
import { firstToJSON } from './declare/declarations.js';
import type { Writer } from './factories/kind.js';
import { writer } from './write/write.js';
import { writeModel } from './write/write-model.js';

/**
 * Writes what it can, and leaves the rest for the factories to judge. A nested model stays an instance, which its own
 * attribute then reads again.
 */
function lenientWriter(): Writer {
  const write = (value: unknown): unknown =>
    isModel(value?.constructor) ? writeModel(value as object, lenient) : writer.any(value);
  const lenient: Writer = {
    ...writer,
    any: (value) => valueOr(value, () => write(value)),
    model: (model) => model,
    // A schema may want a `Date` or a `File` itself, and refuse its JSON.
    keeps: (value, read) =>
      (isObject(value) || typeof value === 'bigint') && valueOr(REFUSED, () => read(value)) !== REFUSED,
  };
  return lenient;
}

/** The data that `instance` stands for, secrets included, whatever its `toJSON` does. */
export function dataOf(instance: object): object {
  return orThrow(withOptions({ secrets: true }, () => writeModel(instance, lenientWriter()))) as object;
}

/** A new instance from the attributes of `instance`, or the error for them. */
export function readAgain(instance: object): object {
  const cls = modelClassOf(instance);
  if (!meet(cls['boundkit.model']())) return cls.from(JSON.parse(JSON.stringify(instance)));
  const data = dataOf(instance);
  // A class that writes itself in a form of its own may well expect that form in its `from`.
  const hasOwnForm = cls.prototype.toJSON !== firstToJSON(cls);
  const build = (): object => (hasOwnForm ? new cls(data) : cls.from(data));
  // Under `roundTrip` the data has the spellings that were read, which the source `'json'` may not take.
  return cls.roundTrip === true && thisCopy.progress.options.source === 'json'
    ? withOptions({ source: undefined }, build)
    : build();
}
