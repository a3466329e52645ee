// Where a factory misreads the data with its edits, a search finds the fewest keys to write anew, or to drop.

import { quote } from '../../support/text.js';
import { isObject } from '../../support/values.js';
import { refuse } from '../core/issues.js';
import type { Check, Claim } from './claims.js';
import { dataAt, plainIn } from './copy.js';
import type { Questions } from './questions.js';
import { hasPart } from './sketch.js';

/** Whether a key of the object of `claim` was read by a factory. Otherwise it is an unknown key. */
export type HasRead = (key: string, claim: Claim) => boolean;

/** Gives the data for the edited value. */
export type Write = (check?: Check) => unknown;

/** Each of the keys that might hide an edit costs one reading. */
const MOST_SUSPECTS = 20;

export const never = (): boolean => false;

/** The keys in a part of the data, at any depth. */
function keysIn(read: unknown): string[] {
  const plain = plainIn(read);
  if (Array.isArray(plain)) return plain.flatMap(keysIn);
  return isObject(plain) ? Object.entries(plain).flatMap(([key, part]) => [key, ...keysIn(part)]) : [];
}

/** Offers `keys` to `take`, all at once or else by halves, so that a few bad ones among many cost few tries. */
function offer(keys: readonly string[], take: (some: readonly string[]) => boolean): void {
  if (keys.length === 0 || take(keys) || keys.length === 1) return;
  offer(keys.slice(0, keys.length >> 1), take);
  offer(keys.slice(keys.length >> 1), take);
}

/** A value that its factory refuses or changes is written as without `roundTrip`, unless a key would undo the edit. */
function writeUnchecked(questions: Questions, hasRead: HasRead, write: Write, unused: [string, Claim][]): unknown {
  const data = write({ isOldName: (old, _, claim) => hasRead(old, claim) });
  const [old] = (questions.undoesAnEdit(data) && unused.find((each) => hasRead(...each))) || [];
  if (old === undefined) return data;
  return refuse(`its factory reads ${quote(old)}, and would undo the edit: give it a serialize that writes that key`);
}

/** Writes the edited objects anew, and then gives each key back what was read, as far as the result still reads back. */
export function writeMended(questions: Questions, hasRead: HasRead, write: Write): unknown {
  let outdated = new Set<string>();
  let dropped: [string, Claim][] = [];
  function candidate(isOutdated = (key: string) => outdated.has(key)): unknown {
    dropped = [];
    function note(key: string, claim: Claim): boolean {
      if (!isOutdated(key)) return false;
      outdated.add(key);
      if (!hasPart(claim.before, key) && !hasPart(claim.now, key)) dropped.push([key, claim]);
      return true;
    }
    return write({ isOldName: never, isOutdated: note });
  }
  /** Takes `keys` for the outdated ones, if that reads back. */
  function accept(keys: readonly string[]): boolean {
    const previous = outdated;
    outdated = new Set(keys);
    const isRight = questions.readsBack(() => candidate());
    if (!isRight) outdated = previous;
    return isRight;
  }

  if (!questions.readsBack(() => candidate(() => true))) {
    // The factory may need a key that its value lacks. Then only the one that hides the edit can go.
    const unused = dropped;
    const suspects = [...new Set(unused.map(([key]) => key))].slice(0, MOST_SUSPECTS);
    if (!suspects.some((key) => accept([key]))) return writeUnchecked(questions, hasRead, write, unused);
  }
  offer([...outdated], (keys) => {
    const restored = new Set(keys);
    return accept([...outdated].filter((key) => !restored.has(key)));
  });
  const data = candidate();
  const wasAllRead = ([key, claim]: [string, Claim]): boolean =>
    [key, ...keysIn(dataAt(claim.read, key))].every((each) => hasRead(each, claim));
  const losesNothing = dropped.length === 0 || (dropped.every(wasAllRead) && questions.keepsHiddenParts(data));
  if (losesNothing && !questions.areTooMany) return data;
  return refuse('its factory would misread or refuse this value beside its unknown keys: remove those, or use a model');
}
