import { ArgumentMap } from '../../support/argument-map.js';
import type { CachingMember, Keys } from './member.js';
import type { Result } from './result.js';

/** One member's results for one object. */
export class Slot {
  /** The object's next slot. An object has few, so they are a linked list. */
  next: Slot | undefined;
  /** How often this slot has been searched for in that list. */
  searches = 0;
  /** The result for no keys. It is all that a getter has, so most slots need no map. */
  sole: Result | undefined;
  #byKeys: ArgumentMap<Result> | undefined;

  constructor(readonly member: CachingMember) {}

  get(keys: Keys): Result | undefined {
    return keys.length === 0 ? this.sole : this.#byKeys?.get(keys);
  }

  set(keys: Keys, result: Result): void {
    if (keys.length === 0) {
      this.sole = result;
    } else {
      this.#byKeys ??= new ArgumentMap();
      this.#byKeys.set(keys, result);
    }
  }

  delete(keys: Keys): void {
    if (keys.length === 0) this.sole = undefined;
    else this.#byKeys?.delete(keys);
  }

  clear(): void {
    this.sole = undefined;
    this.#byKeys = undefined;
  }
}
