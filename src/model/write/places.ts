// From the claims on a list or an object to the claims on each of its parts.

import { addTo, isObject } from '../../support/values.js';
import { orThrow, refuse } from '../core/issues.js';
import { type Claim, isPath, vacated } from './claims.js';
import { dataAt } from './copy.js';
import { hasUnknownKeys } from './guess.js';
import { containerOf, isInOrder, itemsOf, matchItems } from './origins.js';
import { withNewNames } from './renamed-keys.js';
import { figureOf, hasPart, isRecord, isSame, type Origin, partOf, partsOf, type Step, stepsOf } from './sketch.js';
import { keysInNewUnit } from './units.js';

type Places = Map<Step, Claim[]>;

/** A claim that leaves what was `read` as it is. */
function untouched(read: unknown): Claim {
  return { read, before: undefined, now: undefined };
}

function claimAt(claim: Claim, data: object | undefined, step: Step): Claim {
  const { before, now, isRewritten, check } = claim;
  // With no data to go back to, the value is written whole. A default at the end of a path is still not added.
  const old = data || now === undefined || isPath(claim) ? partOf(before, step) : undefined;
  return { read: dataAt(data, step), before: old, now: partOf(now, step), isRewritten, check };
}

/** The claims whose data counts. An attribute that reads a whole list or object decides, if there is one. */
function readersOf(claims: readonly Claim[]): Claim[] {
  const wholes = claims.filter((claim) => !isPath(claim));
  return (wholes.length > 0 ? wholes : claims).filter(({ now }) => now !== undefined);
}

/** Where lists overlap, a raw item has keys of each. These claims keep those of one from moving with the other's item. */
function ownersOfItems(claims: readonly Claim[]): Map<unknown, Claim[]> {
  const owners = new Map<unknown, Claim[]>();
  for (const claim of claims.length > 1 ? claims.filter((each) => !isPath(each)) : []) {
    const items = new Map(itemsOf(claim).map(({ read, before }) => [read, before]));
    for (const [read, before] of items) if (isObject(read)) addTo(owners, read, vacated(before));
  }
  return owners;
}

/**
 * Whether the `items` of a list are not its raw ones, one for one. Its factory may have merged or numbered them, so they
 * are then written anew. To keep one that it has left out might bring that back, so one with an unknown key is refused.
 */
function isRemade(claim: Claim, items: readonly Origin[]): boolean {
  const [raw, now] = [containerOf(claim), partsOf(claim.now)];
  if (!Array.isArray(raw) || now.length === 0 || isInOrder(claim)) return false;
  const used = new Set(items.map(({ read }) => read));
  const unused = raw.filter((item) => !used.has(item));
  const hasLeftOut = raw.filter(isObject).length > items.length;
  if (hasLeftOut && hasUnknownKeys(unused, [...partsOf(claim.before), ...now], figureOf(claim.before)?.maker?.kind))
    orThrow(
      refuse('its factory has left out items with unknown keys: read them all with listOf, and filter in a getter'),
    );
  return unused.length > 0;
}

/** The places in a list, and the list to put them in. The strongest claim gives its length. */
export function placesInList(given: readonly Claim[]): [Places, object] {
  const last = readersOf(given).at(-1);
  const base = last && isPath(last) ? containerOf(last) : figureOf(last?.now)?.parts;
  const length = Array.isArray(base) ? base.length : 0;
  // An untouched list that its factory has sorted or converted says nothing about the items of another.
  const isHeard = (claim: Claim): boolean =>
    stepsOf(claim.now).length === length && (claim === last || isInOrder(claim) || !isSame(claim.before, claim.now));
  const claims = given.filter((claim) => !claim.now || isPath(claim) || isHeard(claim));
  if (given.some((claim) => !claims.includes(claim) && containerOf(claim) && !isSame(claim.before, claim.now)))
    orThrow(refuse('two attributes read this list, and their edits give it different lengths'));

  const owners = ownersOfItems(claims);
  const places: Places = new Map(Array.from({ length }, (_, at) => [at, []]));
  for (const claim of claims.filter((each) => each.now || isPath(each))) {
    const items = isPath(claim) ? undefined : itemsOf(claim);
    const isRewritten = (items && claims.length === 1 && isRemade(claim, items)) || claim.isRewritten;
    const matches = items && matchItems(items, claim.now);
    for (const at of stepsOf(claim.now ?? claim.before)) {
      const { read, before } = matches?.[Number(at)] ?? {};
      const now = partOf(claim.now, at);
      const part = matches ? { ...claim, read, before, now, isRewritten } : claimAt(claim, containerOf(claim), at);
      addTo(places, at, part);
      const others = owners.get(part.read ?? figureOf(now)?.origin?.read) ?? [];
      for (const other of others) if (other.before !== part.before) addTo(places, at, other);
    }
  }
  for (const [at, found] of places) if (found.length === 0) found.push(untouched(dataAt(base, at)));
  return [places, Array(length).fill(null)];
}

/** `places`, in which the keys of an object have its new order, if an edit has changed that. */
function inOrder(places: Places, { before, now }: Claim, data: object = {}): Places {
  if (!isObject(now) || now.form !== 'object') return places;
  const [old, keys] = [stepsOf(before), stepsOf(now)];
  const isRecordNow = isRecord(now);
  // A schema or a function counts as a record if it has given the keys that it got, in their order.
  if (!isRecordNow && !Object.keys(data).every((key, at) => key === old[at])) return places;
  const compared = isRecordNow ? keys : keys.filter((key) => hasPart(before, key));
  if (old.filter((key) => hasPart(now, key)).every((key, at) => key === compared[at])) return places;
  let next = 0;
  const ordered = [...places.keys()].map((key) => (hasPart(now, key) ? (keys[next++] ?? key) : key));
  return new Map(ordered.map((key) => [key, places.get(key) ?? []]));
}

/** The keys of an edited object that are written anew, or go, whether or not they are edited themselves. */
function outdatedKeys(claim: Claim, data: object | undefined): Set<Step> {
  const { check, before, now } = claim;
  if (!data) return new Set();
  if (!check?.isOutdated) return new Set(keysInNewUnit(claim, data));
  const keys = [...new Set([...Object.keys(data), ...[before, now].flatMap(stepsOf).map(String)])];
  return new Set(keys.filter((key) => check.isOutdated?.(key, claim)));
}

/** The places in an object: the keys that were read, in their order, and then the new ones. */
export function placesInObject(given: readonly Claim[]): Places {
  const claims = given.map(withNewNames);
  const readers = readersOf(claims);
  const sources = new Map(claims.map((claim) => [claim, containerOf(claim)]));
  const places: Places = new Map();
  for (const reader of readers) for (const key of Object.keys(sources.get(reader) ?? {})) places.set(key, []);
  for (const [claim, data] of sources) {
    const removed = data || !claim.now ? stepsOf(claim.before).filter((key) => !hasPart(claim.now, key)) : [];
    if (data) claim.check?.onObject?.(claim, data);
    const outdated = outdatedKeys(claim, data);
    for (const key of new Set([...stepsOf(claim.now), ...removed, ...outdated]))
      addTo(places, key, claimAt(outdated.has(key) ? { ...claim, isRewritten: true } : claim, data, key));
  }
  // What no attribute claims is an unknown key. The strongest claim that has read it gives its value.
  for (const reader of [...readers].reverse()) {
    for (const [key, found] of places) {
      const read = found.length === 0 ? dataAt(sources.get(reader), key) : undefined;
      if (read !== undefined) found.push(untouched(read));
    }
  }
  const last = readers.at(-1);
  return last ? inOrder(places, last, sources.get(last)) : places;
}
