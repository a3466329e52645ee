// A model's settings are plain statics, so the compiler checks neither their names nor their values.

import { chainOf } from '../../introspect/lookup.js';
import { expectThat, label, misuse } from '../../support/misuse.js';
import { isFunction, isObject } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import { distance } from '../core/near-key.js';
import type { ModelType } from '../core/types.js';
import { isStyleName } from './key-style.js';

const SETTINGS = {
  unknownKeys: (value: unknown): boolean => value === 'ignore' || value === 'reject',
  roundTrip: (value: unknown): boolean => typeof value === 'boolean',
  // A function that takes no name is no style, but a method such as `keyStyles()`.
  keyStyle: (value: unknown): boolean => (isFunction(value) ? value.length > 0 : isStyleName(value)),
};

/**
 * Whether `name` is `setting` but for case, separators and one slip: a wrong, lost or extra letter, or a swap. It is
 * stricter than the search for a similar key, since `isRoundTrip` and `myStyle` are a class's own business.
 */
function isSlipFor(name: string, setting: string): boolean {
  const [a, b] = [name.toLowerCase().replace(/[_-]/g, ''), setting.toLowerCase()];
  const hasSameLetters = [...a].sort().join() === [...b].sort().join();
  return distance(a, b) <= (hasSameLetters ? 2 : 1);
}

/** Refuses a setting of `cls` that would be ignored, for its value or for a slip in its name. */
export function expectSettings(cls: ModelType): void {
  const { unknownKeys = 'ignore', roundTrip } = cls;
  if (!SETTINGS.unknownKeys(unknownKeys)) throw misuse(cls.name, "unknownKeys must be 'ignore' or 'reject'.");
  // A static method, or an instance such as a fare, may well be called `roundTrip`.
  const isValid =
    roundTrip == null || SETTINGS.roundTrip(roundTrip) || (isObject(roundTrip) && !isPlainObject(roundTrip));
  expectThat(isValid, cls.name, 'roundTrip', 'true or false', roundTrip);

  const names = chainOf(cls).flatMap((each) => Object.getOwnPropertyNames(each));
  for (const [setting, takes] of Object.entries(SETTINGS)) {
    // A static that the setting takes its value from, such as `KEY_STYLE`, is not ignored.
    const isIgnored = (name: string): boolean => takes(cls[name]) && cls[name] !== cls[setting];
    const slip = names.find((name) => name !== setting && isSlipFor(name, setting) && isIgnored(name));
    if (slip) throw misuse(cls.name, `the static ${label(slip)} is not a setting. Write ${setting}, or rename it.`);
  }
}
