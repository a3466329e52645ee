// A function or a schema does not say what it has made of which key, and an edit can change how it reads the others: an
// alias may hide the edit, or another branch of a union have other defaults. So a save has it read what it would write.

import { REFUSED } from '../core/placeholders.js';
import { holds } from '../core/size.js';
import { type Kind, kindsIn, mayBuildAnything, mayRearrange, type Writer } from '../factories/kind.js';
import { type Claim, editedKeysOf } from './claims.js';
import { dataAt } from './copy.js';
import { isConstructed } from './format.js';
import { type HasRead, never, type Write, writeMended } from './mend.js';
import { Questions } from './questions.js';
import { isPlainEdit, isRespelt } from './renamed-keys.js';
import { figureOf, partOf, partsOf, type Sketch } from './sketch.js';

/** The factory that is to read back all of an edited value, unless that could run a constructor. */
export function factoryToAsk({ before, now, check }: Claim): Kind | undefined {
  const { kind, serialized, maker, value } = figureOf(now) ?? {};
  const factory = serialized?.rule.kind ?? kind ?? maker?.kind;
  if (!factory || check) return undefined;
  // The items of our own collections are checked one by one.
  if (figureOf(before)?.isOneForOne !== false && partsOf(now).some((part) => figureOf(part)?.kind)) return undefined;
  const kinds = kindsIn(factory);
  if (kinds.some(({ model, mayConstruct }) => model || mayConstruct)) return undefined;
  const isOpaque = !!serialized || kinds.some(mayBuildAnything);
  return isOpaque && !holds([figureOf(before)?.value, value, serialized?.value], isConstructed) ? factory : undefined;
}

/** Asks the factory that has read an object about its keys. For one that an edit has moved, that is not `own`. */
function askingReaders(own: Questions, { before }: Claim, writer: Writer): HasRead {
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

/** The data that is nearest to what was read, of those that `factory` reads back as the value of `claim`. */
export function writeToReadBack(factory: Kind, claim: Claim, write: Write, writer: Writer): unknown {
  const isFunction = !figureOf(claim.now)?.serialized && !kindsIn(factory).some(({ schema }) => schema);
  const editedKeys = new Set<string | null>([null]);
  // A function may have side effects, so it is not asked about an edit to keys that it has only copied.
  let hasDoubt = !isFunction;
  function noteEdits(of: Claim, data: object): void {
    hasDoubt ||= !isPlainEdit(of, data);
    // A key that is taken out of the data may well have something to fall back on.
    const isRemoved = (key: string): boolean => partOf(of.now, key) === undefined && dataAt(of.read, key) !== undefined;
    for (const key of editedKeysOf(of)) if (!isRemoved(key)) editedKeys.add(key);
  }
  const edited = write({ isOldName: never, isOutdated: never, onObject: noteEdits });
  const questions = new Questions(claim, factory, writer);
  if (edited === REFUSED || !hasDoubt || questions.differingKeys(edited, claim.now).size === 0) return edited;
  if (!questions.canAnswer()) return write();

  const hasRead = askingReaders(questions, claim, writer);
  const renamed = (test: (old: string, key: string) => boolean): unknown =>
    mayRearrange(factory)
      ? write({ isOldName: (old, key, of) => test(old, key) && hasRead(old, of), isOutdated: never })
      : edited;
  // What a function derives from an edited key is left to follow it. To write it down might put a password in the file.
  const isLost = (key: string | null): boolean => !isFunction || editedKeys.has(key);
  // Another spelling of an edited key goes. Any other key may matter to someone else, so it goes only if it must.
  for (const data of new Set([renamed(isRespelt), edited]))
    if (!questions.misreadKeys(() => data).some(isLost)) return data;
  const data = renamed(() => true);
  return questions.readsBack(() => data) ? data : writeMended(questions, hasRead, write);
}
