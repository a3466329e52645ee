import { expectThat } from '../../support/misuse.js';
import type { AnyClass } from '../../support/types.js';
import { attempt, reasonOf, refuse, refuseWith, takeIssues } from '../core/issues.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { thisCopy, withOptions } from '../core/progress.js';
import { markHandled } from '../core/promises.js';
import { date } from './date.js';
import { factoryFor, holdsSecret, type Kind, mayKeep, resolved, takes } from './kind.js';
import { kindOf } from './kind-of.js';
import { isSchema } from './schema.js';
import type { Factory, Input, Output, Reads, Schema } from './types.js';

/** A step that can follow the factory `F`. A class or a schema checks its own input, so any will do. */
type After<F> = ((value: Output<F>) => unknown) | AnyClass<unknown> | Schema;

/**
 * Stands for a function whose parameter is yet to be inferred. TypeScript checks the other steps first, and any of them
 * can follow this one.
 */
type Pending<F> = (value: Output<F>) => never;

type Piped<First, Last> = Reads<Input<First>, Output<Last>>;

function isConversion(kind: Kind): boolean {
  return kind === date || kind.passes !== undefined;
}

/** Runs a step after the first. Text that an earlier step has given may be converted, even under the source `'json'`. */
function readOn({ read }: Kind, value: unknown): unknown {
  // An async step gives a promise, which this step may refuse or drop. Nobody would then see its rejection.
  markHandled(value);
  const isTextInJson = typeof value === 'string' && thisCopy.progress.options.source === 'json';
  return isTextInJson ? withOptions({ source: undefined }, () => attempt(read, value)) : attempt(read, value);
}

/** The refusal of a step, such as `JSON.parse`, that had the data of a model with a secret, and may quote it. */
function concealRefusal(): Refused {
  const issues = takeIssues();
  return reasonOf(issues[0]) === 'limit' ? refuseWith(issues) : refuse('is not valid (the value may hold a secret)');
}

function readSteps(steps: readonly Kind[], raw: unknown): unknown {
  let value = raw;
  let done = 0;
  for (const step of steps) {
    value = done++ === 0 ? attempt(step.read, value) : readOn(step, value);
    if (value === REFUSED) return steps.slice(done).some((later) => holdsSecret(later)) ? concealRefusal() : value;
  }
  return value;
}

/**
 * A factory that gives each step the result of the one before, and stops at the first refusal. Its value is written as
 * the last step writes it. For more than eight steps, make one of them a `pipe`.
 *
 * @example
 * class Server extends attributes({ port: pipe(Number, z.int().min(1)), host: pipe(String, (s) => s.trim()) }) {}
 */
export function pipe<A extends Factory = Pending<Factory>>(a: A): Piped<A, A>;
export function pipe<A extends Factory = Pending<Factory>, B extends After<A> = Pending<A>>(a: A, b: B): Piped<A, B>;
export function pipe<
  A extends Factory = Pending<Factory>,
  B extends After<A> = Pending<A>,
  C extends After<B> = Pending<B>,
>(a: A, b: B, c: C): Piped<A, C>;
export function pipe<
  A extends Factory = Pending<Factory>,
  B extends After<A> = Pending<A>,
  C extends After<B> = Pending<B>,
  D extends After<C> = Pending<C>,
>(a: A, b: B, c: C, d: D): Piped<A, D>;
export function pipe<
  A extends Factory = Pending<Factory>,
  B extends After<A> = Pending<A>,
  C extends After<B> = Pending<B>,
  D extends After<C> = Pending<C>,
  E extends After<D> = Pending<D>,
>(a: A, b: B, c: C, d: D, e: E): Piped<A, E>;
export function pipe<
  A extends Factory = Pending<Factory>,
  B extends After<A> = Pending<A>,
  C extends After<B> = Pending<B>,
  D extends After<C> = Pending<C>,
  E extends After<D> = Pending<D>,
  F extends After<E> = Pending<E>,
>(a: A, b: B, c: C, d: D, e: E, f: F): Piped<A, F>;
export function pipe<
  A extends Factory = Pending<Factory>,
  B extends After<A> = Pending<A>,
  C extends After<B> = Pending<B>,
  D extends After<C> = Pending<C>,
  E extends After<D> = Pending<D>,
  F extends After<E> = Pending<E>,
  G extends After<F> = Pending<F>,
>(a: A, b: B, c: C, d: D, e: E, f: F, g: G): Piped<A, G>;
export function pipe<
  A extends Factory = Pending<Factory>,
  B extends After<A> = Pending<A>,
  C extends After<B> = Pending<B>,
  D extends After<C> = Pending<C>,
  E extends After<D> = Pending<D>,
  F extends After<E> = Pending<E>,
  G extends After<F> = Pending<F>,
  H extends After<G> = Pending<G>,
>(a: A, b: B, c: C, d: D, e: E, f: F, g: G, h: H): Piped<A, H>;
export function pipe(...factories: unknown[]): unknown {
  const steps = factories.map((factory, at) => kindOf(`pipe, at step ${at + 1}`, factory));
  const [first] = steps;
  expectThat(first, 'pipe', 'the first step', 'a factory', first);
  const last = steps.at(-1) ?? first;

  return factoryFor({
    read: (raw) => readSteps(steps, raw),
    // A writer that keeps instances prepares a value to be read again, so it may keep only what the first step takes.
    write: (value, writer) => resolved(writer.keeps ? first : last).write?.(value, writer),
    inner: steps,
    takes: (shape) => takes(first, shape),
    mayKeep: (raw) => mayKeep(last, raw),
    takesNull: () => !!resolved(first).takesNull?.(),
    describe(json) {
      if (!json.input) return json.of(last);
      const [, second] = factories;
      return isConversion(first) && isSchema(second) ? json.narrow(json.of(first), second) : json.of(first);
    },
  });
}
