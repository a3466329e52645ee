// From which keys a factory's code shows that it has made another. It may only have consulted them, as a limit or in a
// message, so nothing counts but the usual forms of an alias and of a migration.

import { asWord } from '../../support/source.js';
import { readKey } from '../core/data.js';
import type { Expression } from './expressions.js';
import { expressionsWith, hasDefault, mayPassKeys, termsOf, testsFor } from './factory-code.js';
import { resembles, spell } from './guess.js';
import { hasPart, type Maker, partOf, type Sketch } from './sketch.js';

/** The keys from which a factory may have made another. */
export interface Suspects {
  readonly keys: string[];
  /**
   * Where an `alias` is gone, the factory reads the other key. Where an `old` key is, it does so if all the data is
   * written anew. Of a key that is `suspected`, the code does not show either.
   */
  readonly sort: 'alias' | 'old' | 'suspected';
  /** Whether it has very likely taken their value as it is, and reads the other key in data that is up to date. */
  readonly areMoved?: boolean;
  /** The keys that it is known to read only where the other is absent, with or without a conversion. */
  readonly fallbacks?: string[];
}

/** A `key` of what a factory has `made` of `data`. */
interface Case extends Maker {
  readonly data: object;
  readonly made: Sketch;
  /** The keys of the data that are in the factory's code and not in what it has made, each under its word. */
  readonly consumed: ReadonlyMap<string, string>;
  readonly key: string;
  readonly isRemoved: boolean;
}

function keysOf(words: readonly string[], { consumed }: Case): string[] {
  return words.flatMap((word) => consumed.get(word) ?? []);
}

function isCopy(old: string, { data, made, key }: Case): boolean {
  return resembles(readKey(data, old), partOf(made, key));
}

/** Whether the key has the value of `old`, but for spaces or case. */
function isTidied(old: string, given: Case): boolean {
  const raw = readKey(given.data, old);
  return isCopy(old, given) || (typeof raw === 'string' && spell(raw) === spell(partOf(given.made, given.key)));
}

/** Whether the factory has given a key of the data another value. */
function hasChanged(key: string, { data, made }: Case): boolean {
  return hasPart(made, key) && !resembles(readKey(data, key), partOf(made, key));
}

function hasNewVersion(given: Case): boolean {
  return Object.keys(given.data).some((key) => /version$/i.test(key) && hasChanged(key, given));
}

/** A fallback does no harm beside the key, but would bring it back if that is removed. */
function asFallbacks(fallbacks: string[], given: Case): Suspects {
  return { keys: fallbacks.filter((old) => given.isRemoved && isTidied(old, given)), sort: 'alias', fallbacks };
}

/** The suspects in an expression that reads the key too, such as `raw.title ?? raw.name`. */
function readBeside({ words, reads, choices, onlyChooses }: Expression, given: Case): Suspects | undefined {
  const word = asWord(given.key);
  const at = words.indexOf(word);
  const isRead = (each: string): boolean => reads.includes(each);
  const [earlier, later] = [words.slice(0, at), words.slice(at)];
  const [keys, fallbacks] = [keysOf(earlier.filter(isRead), given), keysOf(later.filter(isRead), given)];
  if (keys.length === 0 || !choices.includes(word))
    return fallbacks.length > 0 ? asFallbacks(fallbacks, given) : undefined;
  // The key has not been given the value of another, though some other field may have.
  if (onlyChooses && !keys.some((old) => isTidied(old, given))) return undefined;
  const condition = earlier.find((each) => !isRead(each) && Object.hasOwn(given.data, each));
  const areMoved = keys.every((old) => isTidied(old, given));
  if (condition === undefined) return { keys, sort: areMoved || given.hasSerialize ? 'alias' : 'old', areMoved };
  // `raw.version === 1 ? raw.title : raw.name` reads the key only if the version is saved otherwise than it was read.
  return { keys, sort: hasChanged(condition, given) ? 'old' : 'suspected' };
}

/** The suspects in an expression that sets the key from others, such as `name: raw.title`. */
function setFrom({ reads, isPartial }: Expression, given: Case, isKeyRead: boolean): Suspects | undefined {
  const { kind, key, made, hasSerialize } = given;
  const keys = keysOf(reads, given);
  if (keys.length === 0) return undefined;
  if (isPartial || testsFor(kind, key) || (hasDefault(key, kind) && !mayPassKeys(kind)))
    return asFallbacks(keys, given);
  const areCopied = keys.every((old) => isCopy(old, given));
  if (isKeyRead || mayPassKeys(kind)) {
    if (areCopied || keys.some((old) => testsFor(kind, old)) || hasNewVersion(given))
      return { keys, sort: 'old', areMoved: areCopied };
    if (isKeyRead) return undefined;
  }
  // The factory does not read the key. That is no loss where it follows from other values, as a total does.
  const isDerived = (hasSerialize && !areCopied) || reads.some((word) => hasPart(made, word));
  return isDerived ? { keys: [], sort: 'alias' } : { keys, sort: 'suspected' };
}

/** What the code shows of the suspects for a key, if anything. */
export function shownByCode(given: Case): Suspects | undefined {
  const word = asWord(given.key);
  const terms = keysOf(termsOf(given.key, given.kind), given);
  const expressions = expressionsWith(given.key, given.kind);
  const isKeyRead = expressions.some(({ words }) => words.includes(word));
  // No term of a sum gives way to another, though each may default to a number.
  const isSum = expressions.every(({ choices }) => choices.every((each) => /^\d+$/.test(each)));
  if (terms.length > 0 && isSum) return { keys: terms, sort: given.hasSerialize ? 'alias' : 'old' };
  // Beside `this.timeout = timeout`, `this.read = readTimeout ?? timeout` says nothing about `timeout`.
  const hasOwn = expressions.some(({ sets, words }) => sets === word && words.includes(word));
  for (const expression of expressions.filter(({ sets }) => !hasOwn || sets === word)) {
    const found = expression.words.includes(word)
      ? readBeside(expression, given)
      : setFrom(expression, given, isKeyRead);
    if (found) return found;
  }
  return undefined;
}
