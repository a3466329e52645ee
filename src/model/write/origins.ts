// Which part of the data each value came from. Our own factories say so, and guess.ts speaks for the others.

import { addTo, isObject } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import { withOptions } from '../core/progress.js';
import { asList } from '../core/text-source.js';
import { plainIn } from './copy.js';
import { findItems } from './find-items.js';
import { resembles } from './guess.js';
import { ANEW, figureOf, isSame, type Origin, partOf, partsOf, type Sketch, shapeOf, stepsOf } from './sketch.js';

/** What was `read`, as the list or the object that `before` is, if it can be seen as that. */
export function containerOf({ read, before }: Origin): object | undefined {
  const plain = plainIn(read);
  const figure = figureOf(before);
  if (shapeOf(before) === 'list') {
    // A form may have a lone item, or an object of indexes.
    if (isPlainObject(plain) && (figure?.isOneForOne || figure?.form === 'path'))
      return withOptions({ source: 'text' }, () => asList(plain));
    if (Array.isArray(plain)) return plain;
    return isPlainObject(plain) && figure?.parts.length === 1 && resembles(plain, partOf(before, 0))
      ? [plain]
      : undefined;
  }
  if (shapeOf(before) !== 'object') return undefined;
  if (Array.isArray(plain) && figure?.form === 'object' && figure.isOneForOne) return Object.fromEntries(plain);
  return isPlainObject(plain) ? plain : undefined;
}

/** Whether each item that a list had when it was read comes from the raw item in its place. */
export function isInOrder(origin: Origin): boolean {
  const [raw, list] = [containerOf(origin), figureOf(origin.before)];
  if (!Array.isArray(raw) || raw.length !== list?.parts.length) return false;
  const { isOneForOne, maker } = list;
  return isOneForOne || (maker?.kind.schema?.mayRearrange() === false && !maker.hasSerialize) || resembles(raw, list);
}

/** The origin of each item that a list had when it was read. */
export function itemsOf(origin: Origin): Origin[] {
  const raw = containerOf(origin);
  const list = figureOf(origin.before);
  if (!Array.isArray(raw) || !list || !Array.isArray(list.parts)) return [];
  const found = isInOrder(origin) ? raw : findItems(raw, list.parts);
  return list.parts.map((before, at) => ({ read: found[at], before: found[at] === undefined ? ANEW : before }));
}

/** What tells an object from an equal one. A copy of a `roundTrip` model has the memory of its original. */
function identityOf(sketch: Sketch): unknown {
  return figureOf(sketch)?.memory ?? figureOf(sketch)?.value;
}

function textOf(sketch: Sketch): string {
  if (!isObject(sketch)) return typeof sketch + String(sketch);
  return `{${stepsOf(sketch).map((step) => `${step}:${textOf(partOf(sketch, step))}`)}}`;
}

/** The `items` by the key of each. Those with one key are popped in their order. */
function queuesBy(keyOf: (before: Sketch) => unknown, items: Iterable<Origin>): Map<unknown, Origin[]> {
  const queues = new Map<unknown, Origin[]>();
  for (const item of [...items].reverse()) addTo(queues, keyOf(item.before), item);
  return queues;
}

/** For each item of the list `now`, the one of `items` that it is, that it equals, or whose place it has taken. */
export function matchItems(items: readonly Origin[], now: Sketch): (Origin | undefined)[] {
  if (items.every(({ before }) => before === ANEW)) return [];
  const parts = partsOf(now);
  const byIdentity = queuesBy(identityOf, items);
  byIdentity.delete(undefined);
  const free = new Set(items);
  const take = (item: Origin | undefined): Origin | undefined => (item && free.delete(item) ? item : undefined);
  const isAsLong = items.length === parts.length;
  const found = parts
    .map((part) => take(byIdentity.get(identityOf(part))?.pop()))
    .map((item, at) => item ?? (isAsLong && isSame(items[at]?.before, parts[at]) ? take(items[at]) : undefined));
  const isInPlace = (): boolean => isAsLong && found.every((item, at) => !item || item === items[at]);
  if (free.size > (isInPlace() ? 1 : 0)) {
    const byText = queuesBy(textOf, free);
    for (const [at, part] of parts.entries()) found[at] ??= byText.get(textOf(part))?.pop();
  }
  // A new item is an edited copy of the one in its place, unless items have come, gone or moved.
  return isInPlace() ? [...items] : found;
}
