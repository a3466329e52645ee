import { expectThat, misuse } from '../../support/misuse.js';
import { isObject } from '../../support/values.js';
import { isPlainObject } from '../core/data.js';
import type { Issue } from '../core/error.js';
import { attempt, reasonOf, refuseWith, takeIssues } from '../core/issues.js';
import { ABSENT, REFUSED } from '../core/placeholders.js';
import { type Tries, thisCopy, withOptions } from '../core/progress.js';
import { abandonMade } from '../core/promises.js';
import { itemsByIndex } from '../core/text-source.js';
import { factoryFor, type Kind, mayKeep, resolved, takes } from './kind.js';
import { kindOf } from './kind-of.js';
import { isLiteral, type Literal, literalKind, valuesOfEnum } from './literal.js';
import { type Refusal, refuseAll } from './no-choice.js';
import type { Factory, Input, Output, Reads } from './types.js';

const NO_SCALAR: readonly Issue[] = [{ path: [], message: 'is an object or a list' }];

type Choice = Literal | Factory | Readonly<Record<string, Literal>>;
type Chosen<C> = C extends Literal ? C : C extends Factory ? Output<C> : C[keyof C];
type Offered<C> = C extends Literal ? C : C extends Factory ? Input<C> : C[keyof C];

/** Whether `value` is `raw`, or a copy of it in which nothing was converted. */
function isUnchanged({ unchanged }: Tries, raw: unknown, value: unknown): boolean {
  function isSame(before: unknown, after: unknown, depth: number): boolean {
    if (Object.is(before, after)) return true;
    if (!isObject(after) || depth > 256) return false;
    // A nested `oneOf` has compared this part already. Its answer is used once, since the outer one's then covers it.
    if (unchanged.get(after) === before && unchanged.delete(after)) return true;
    if (Array.isArray(before) && Array.isArray(after))
      return before.length === after.length && before.every((item, at) => isSame(item, after[at], depth + 1));
    if (!isPlainObject(before) || !isPlainObject(after)) return false;
    const keys = Object.keys(before);
    return keys.length === Object.keys(after).length && keys.every((key) => isSame(before[key], after[key], depth + 1));
  }
  if (!isSame(raw, value, 0)) return false;
  if (raw !== value) unchanged.set(value, raw);
  return true;
}

/**
 * Tries one choice. What a choice has refused is not tried on it again, or nested choices would read a tree a number of
 * times that doubles with its depth.
 */
function tryChoice({ refusals }: Tries, choice: Kind, raw: unknown): unknown {
  if (!isObject(raw)) return attempt(choice.read, raw);
  const actual = resolved(choice);
  if (actual.passes) return refuseWith(NO_SCALAR);
  const identity = actual.model ?? actual;
  const known = refusals.get(identity)?.get(raw);
  if (known) return refuseWith(known);
  const value = attempt(choice.read, raw);
  if (value === REFUSED)
    refusals.set(identity, (refusals.get(identity) ?? new Map()).set(raw, thisCopy.progress.issues));
  return value;
}

function choose(tries: Tries, choices: readonly Kind[], raw: unknown, isNested: boolean): unknown {
  const isRecord = tries.record === raw || (itemsByIndex(raw) && choices.some((choice) => takes(choice, 'record')));
  const refusals: Refusal[] = [];
  let converted: unknown = REFUSED;
  for (const choice of choices) {
    if (converted !== REFUSED) {
      if (!mayKeep(choice, raw)) continue;
      if (isUnchanged(tries, raw, converted)) break;
    }
    if (isNested && choice !== choices[0] && isObject(raw) && thisCopy.progress.depth > 0)
      thisCopy.progress.retried = true;
    tries.record = isRecord ? raw : undefined;
    const value = tryChoice(tries, choice, raw);
    if (value === REFUSED) {
      const issues = takeIssues();
      // Past a limit, no other choice would do better.
      if (reasonOf(issues[0]) === 'limit') return refuseWith(issues);
      refusals.push({ choice, issue: issues[0] });
    } else if (converted === REFUSED) converted = value;
    else {
      const wins = isUnchanged(tries, raw, value);
      abandonMade(wins ? converted : value, raw);
      if (wins) return value;
    }
  }
  return converted === REFUSED ? refuseAll(refusals, raw) : converted;
}

/** The values of a `choice` that is a literal or an enum. */
function literalsOf(choice: unknown): Literal[] | undefined {
  if (Array.isArray(choice)) throw misuse('oneOf', 'a list is no choice. Spread it, as in oneOf(...values).');
  return isLiteral(choice) ? [choice] : valuesOfEnum(choice);
}

/**
 * A factory for one of several choices: literals, the values of an enum, or factories. A choice that takes the value
 * unchanged wins, and otherwise the first that converts it.
 *
 * @example
 * class Ticket extends attributes({ id: oneOf(String, Number), state: oneOf('open', 'closed') }) {}
 */
export function oneOf<const Choices extends readonly Choice[]>(
  ...choices: Choices
): Reads<Offered<Choices[number]>, Chosen<Choices[number]>>;
export function oneOf(...given: unknown[]): unknown {
  expectThat(given.length > 0, 'oneOf', 'the first choice', 'a literal, an enum or a factory', undefined);
  const choices = given.flatMap((choice): Kind[] => literalsOf(choice)?.map(literalKind) ?? [kindOf('oneOf', choice)]);
  // A choice that is itself a `oneOf` is tried as its own choices are, so that an issue can name the one that was meant.
  const tried = choices.flatMap((choice) => choice.choices ?? choice);
  const types = new Set(choices.map(({ passes }) => passes));
  const literals = new Set<unknown>(given.flatMap((choice) => literalsOf(choice) ?? []));

  function read(raw: unknown): unknown {
    if (literals.has(raw) || (types.has(typeof raw) && !Number.isNaN(raw))) return raw;
    const outer = thisCopy.progress.options.tries;
    if (outer) return choose(outer, tried, raw, true);
    const tries = { refusals: new Map(), unchanged: new Map() };
    return withOptions({ tries }, () => choose(tries, tried, raw, false));
  }

  return factoryFor({
    expected: 'one of its choices',
    inner: choices,
    choices: tried,
    isLiteral: choices.every((choice) => choice.isLiteral),
    takes: (shape) => choices.some((choice) => takes(choice, shape)),
    read,
    write(value, writer) {
      for (const choice of choices) {
        const written = resolved(choice).write?.(value, writer);
        if (written !== undefined) return written;
      }
      return undefined;
    },
    takesNull: () => choices.some((choice) => resolved(choice).takesNull?.()),
    readAbsent(raw) {
      // A schema may take `null` as one of its values.
      const takesIt = (choice: Kind): boolean => attempt(resolved(choice).readAbsent ?? (() => ABSENT), raw) === null;
      return raw === null && choices.some(takesIt) ? null : ABSENT;
    },
    mayKeep: (raw) => choices.some((choice) => mayKeep(choice, raw)),
    describe: (json) => json.anyOf(choices.map(json.of)),
  });
}
