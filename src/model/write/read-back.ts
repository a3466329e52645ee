// A function or a schema does not say what it has made of which key, and an edit can change how it reads the others: an
// alias may hide the edit, or another branch of a union have other defaults. So a save has it read what it would write.

import { refuse } from '../core/issues.js';
import { REFUSED } from '../core/placeholders.js';
import { holds } from '../core/size.js';
import { type Kind, kindsIn, mayBuildAnything, mayRearrange, type Writer } from '../factories/kind.js';
import type { Check, Claim } from './claims.js';
import { isConstructed } from './format.js';
import { differingKeys, Questions } from './questions.js';
import { figureOf, hasPart, partsOf, type Sketch } from './sketch.js';

const never = (): boolean => false;

/** The factory that is to read back all of an edited value, unless that could run a constructor. */
export function factoryToAsk({ before, now, check }: Claim): Kind | undefined {
  const { kind, rule, maker, value } = figureOf(now) ?? {};
  const factory = rule?.kind ?? kind ?? maker?.kind;
  if (!factory || check) return undefined;
  // The items of our own collections are checked one by one.
  if (figureOf(before)?.isOneForOne !== false && partsOf(now).some((part) => figureOf(part)?.kind)) return undefined;
  const kinds = kindsIn(factory);
  if (kinds.some(({ model, mayConstruct }) => model || mayConstruct)) return undefined;
  const isOpaque = !!rule || kinds.some(mayBuildAnything);
  return isOpaque && !holds([figureOf(before)?.value, value], isConstructed) ? factory : undefined;
}

/** Asks the factory that has read an object about its keys. For one that an edit has moved, that is not `own`. */
function askingReaders(own: Questions, { before }: Claim, writer: Writer): Check['hasRead'] {
  const readers = new Map<Sketch, Questions | undefined>([[before, own]]);
  return (key, { now }) => {
    const whole = figureOf(now)?.origin?.whole;
    if (whole && !readers.has(whole.before)) {
      const unedited = { ...whole, now: whole.before };
      const factory = factoryToAsk(unedited);
      readers.set(whole.before, factory && new Questions(unedited, factory, writer));
    }
    return !!readers.get(whole?.before ?? before)?.hasRead(key);
  };
}

/** Offers `keys` to `take`, all at once or else by halves, so that a few bad ones among many cost few tries. */
function offer(keys: readonly string[], take: (some: readonly string[]) => boolean): void {
  if (keys.length === 0 || take(keys) || keys.length === 1) return;
  offer(keys.slice(0, keys.length >> 1), take);
  offer(keys.slice(keys.length >> 1), take);
}

/**
 * Writes the edited objects anew, and then gives each key back what was read, as far as the result still reads back. It
 * gives `undefined` if the factory refuses or changes the value itself.
 */
function writeMended(questions: Questions, hasRead: Check['hasRead'], write: (check: Check) => unknown): unknown {
  const [outdated, restored] = [new Set<string>(), new Set<string>()];
  let dropped: [string, Claim][] = [];
  function isOutdated(key: string, claim: Claim): boolean {
    if (restored.has(key)) return false;
    outdated.add(key);
    if (!hasPart(claim.before, key) && !hasPart(claim.now, key)) dropped.push([key, claim]);
    return true;
  }
  function candidate(): unknown {
    dropped = [];
    return write({ hasRead: never, isOutdated });
  }
  if (!questions.readsBack(candidate)) return undefined;
  offer([...outdated], (keys) => {
    for (const key of keys) restored.add(key);
    const isRight = questions.readsBack(candidate);
    if (!isRight) for (const key of keys) restored.delete(key);
    return isRight;
  });
  const data = candidate();
  if (dropped.every(([key, claim]) => hasRead(key, claim)) && !questions.areTooMany) return data;
  return refuse('its factory would misread or refuse this value beside its unknown keys: remove those, or use a model');
}

/** The data that is nearest to what was read, of those that `factory` reads back as the value of `claim`. */
export function writeToReadBack(
  factory: Kind,
  claim: Claim,
  write: (check?: Check) => unknown,
  writer: Writer,
): unknown {
  // A function may have side effects, so it is not asked about an edit to keys that it has only copied.
  const hasDoubt = !!figureOf(claim.now)?.rule || kindsIn(factory).some(({ schema }) => schema);
  const check: Check = { hasRead: never, isOutdated: never, hasDoubt };
  const edited = write(check);
  if (edited === REFUSED || !check.hasDoubt || differingKeys(edited, claim.now).size === 0) return edited;

  const questions = new Questions(claim, factory, writer);
  const hasRead = askingReaders(questions, claim, writer);
  const renamed = mayRearrange(factory) ? write({ hasRead, isOutdated: never }) : edited;
  for (const data of new Set([renamed, edited])) if (questions.readsBack(() => data)) return data;
  // A value that cannot be read back is written all the same, as it is without `roundTrip`.
  return writeMended(questions, hasRead, write) ?? write(questions.canAnswer() ? { hasRead } : undefined);
}
