// From the claims on a list or an object to the claims on each of its parts.

import { quote } from '../../support/text.js';
import { isObject } from '../../support/values.js';
import { readKey } from '../core/data.js';
import { orThrow, refuse } from '../core/issues.js';
import { simplify } from '../core/near-key.js';
import { containerOf, dataAt, itemsOf, matchItems, resembles } from './origins.js';
import { figureOf, type Origin, partOf, type Sketch, type Step, shapeOf, stepsOf } from './sketch.js';

/** What one attribute has to say about one place in the data: what it made of that, and what it has `now`. */
export interface Claim extends Origin {
  readonly now: Sketch;
  /** Set for an object from another place. It brings its unknown keys, but another factory may not take its spellings. */
  readonly isMoved?: boolean | undefined;
  /** Set where what was read has a secret in it, and must not be written. */
  readonly hasSecret?: boolean | undefined;
}

export type Places = Map<Step, Claim[]>;
export type NumberOf = (sketch: Sketch) => number;

export function isPath({ before, now }: Claim): boolean {
  return figureOf(now ?? before)?.form === 'path';
}

/** A claim with no value. It only keeps what `claim` has read from passing for the unknown keys of another. */
export function withoutValue({ before, hasSecret }: Claim): Claim {
  return { read: undefined, before, now: undefined, hasSecret };
}

/** A claim that leaves what was `read` as it is. */
function untouched(read: unknown): Claim[] {
  return [{ read, before: undefined, now: undefined }];
}

function add<K>(places: Map<K, Claim[]>, key: K, claim: Claim): void {
  if (!places.get(key)?.push(claim)) places.set(key, [claim]);
}

function claimAt(claim: Claim, container: object | undefined, step: Step): Claim {
  // With no data to go back to, the value is written whole. A default at the end of a path is still not added.
  const isKnown = container || claim.now === undefined || isPath(claim);
  const before = isKnown ? partOf(claim.before, step) : undefined;
  return { ...claim, read: dataAt(container, step), before, now: partOf(claim.now, step) };
}

/** The claims whose data counts. An attribute that reads a whole list or object decides, if there is one. */
function readersOf(claims: readonly Claim[]): Claim[] {
  const wholes = claims.filter((claim) => !isPath(claim));
  return (wholes.length > 0 ? wholes : claims).filter(({ now }) => now !== undefined);
}

/** The places in a list, and the list to put them in. */
export function placesInList(claims: readonly Claim[], numberOf: NumberOf): [Places, object] {
  const last = readersOf(claims).at(-1);
  const base = last && isPath(last) ? containerOf(last) : figureOf(last?.now)?.parts;
  const length = Array.isArray(base) ? base.length : 0;
  const isOverruled = (claim: Claim): boolean =>
    claim.now !== undefined && !isPath(claim) && stepsOf(claim.now).length !== length;
  if (
    claims.some((claim) => isOverruled(claim) && containerOf(claim) && numberOf(claim.before) !== numberOf(claim.now))
  )
    orThrow(refuse('two attributes read this list, and their edits give it different lengths'));
  const heard = claims.filter((claim) => !isOverruled(claim));
  const items = heard.map((claim) => (isPath(claim) ? [] : itemsOf(claim)));

  // Where lists overlap, a raw item has keys of each, and those of one must not travel with the item of another.
  const owners = new Map<unknown, Claim[]>();
  for (const [at, claim] of heard.length > 1 ? heard.entries() : []) {
    for (const item of items[at] ?? [])
      if (isObject(item.read)) add(owners, item.read, withoutValue({ ...claim, ...item }));
  }

  const places: Places = new Map(Array.from({ length }, (_, at) => [at, []]));
  heard.forEach((claim, index) => {
    const steps = stepsOf(claim.now ?? (isPath(claim) ? claim.before : undefined));
    const matches = matchItems(
      items[index] ?? [],
      steps.map((at) => partOf(claim.now, at)),
      numberOf,
    );
    for (const at of steps) {
      const part = isPath(claim)
        ? claimAt(claim, containerOf(claim), at)
        : { ...claim, read: undefined, before: undefined, ...matches[Number(at)], now: partOf(claim.now, at) };
      add(places, at, part);
      const others = owners.get(part.read ?? figureOf(part.now)?.origin?.read) ?? [];
      for (const other of others) if (other.before !== part.before) add(places, at, other);
    }
  });
  for (const [at, found] of places) if (found.length === 0) places.set(at, untouched(dataAt(base, at)));
  return [places, Array(length).fill(null)];
}

/** `data`, in which a key that the factory has renamed has its new name, if its value has been edited. */
function withNewNames(data: object, { before, now }: Claim, numberOf: NumberOf): object {
  const { madeBy, form } = figureOf(before) ?? {};
  const isEdited = (key: Step): boolean => numberOf(partOf(before, key)) !== numberOf(partOf(now, key));
  const made = stepsOf(madeBy && before).filter(
    (key) => !Object.hasOwn(data, key) && partOf(before, key) !== undefined && isEdited(key),
  );
  if (made.length === 0) return data;
  const unused = Object.keys(data).filter((key) => partOf(before, key) === undefined);
  const spellings = new Map(unused.map((key) => [simplify(key), key]));
  const names = new Map<string, Step>();
  for (const key of made) {
    const old = partOf(before, key);
    const isSource = (other: string): boolean => resembles(readKey(data, other), old);
    const alike = spellings.get(simplify(String(key)));
    if (alike !== undefined && (madeBy === 'function' || isSource(alike))) names.set(alike, key);
    // A schema or a model adds defaults, and one that is a number or a boolean may well equal an unknown value.
    else if (form === 'object' && (madeBy === 'function' || typeof old === 'string') && unused.some(isSource)) {
      const problem = `its factory may have read it from ${quote(unused.find(isSource))}, so the edit could be lost`;
      orThrow(refuse(`${problem}: give the attribute a serialize option`, key));
    }
  }
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [names.get(key) ?? key, value]));
}

/** `keys`, in which those of an object have its new order, if an edit has changed that. */
function inOrder(keys: Step[], claim: Claim | undefined): Step[] {
  if (!claim || figureOf(claim.now)?.form !== 'object') return keys;
  const now = new Set(stepsOf(claim.now));
  const old = stepsOf(claim.before).filter((key) => now.has(key));
  if (stepsOf(claim.now).every((key, at) => key === (old[at] ?? key))) return keys;
  const next = now.values();
  return keys.map((key) => (now.has(key) ? (next.next().value as Step) : key));
}

/** The same for an object. */
export function placesInObject(claims: readonly Claim[], numberOf: NumberOf): [Places, object] {
  const readers = readersOf(claims);
  const unknown = new Map<Step, unknown>();
  const places: Places = new Map();
  for (const claim of claims) {
    const container = containerOf(claim);
    const data = container && withNewNames(container, claim, numberOf);
    if (data && readers.includes(claim)) for (const [key, read] of Object.entries(data)) unknown.set(key, read);
    const had = data || claim.now === undefined ? stepsOf(claim.before) : [];
    for (const key of new Set([...stepsOf(claim.now), ...had])) add(places, key, claimAt(claim, data, key));
  }
  const keys = inOrder([...new Set([...unknown.keys(), ...places.keys()])], readers.at(-1));
  return [new Map(keys.map((key) => [key, places.get(key) ?? untouched(unknown.get(key))])), {}];
}

/** Whether `claim` has a say about the parts of what is to be written as a `shape`. */
export function fits({ before, now }: Claim, shape: 'list' | 'object'): boolean {
  return shapeOf(now === undefined ? before : now) === shape;
}
