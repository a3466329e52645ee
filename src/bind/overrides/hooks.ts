import { expectFunction, expectThat } from '../../support/misuse.js';
import type { ArgsOf, Key, ResultOf, UnknownFunction } from '../../support/types.js';

/**
 * One call of a traced method, as the hooks of a `VerboseMethod` see it.
 *
 * @example
 * const before = ({ name, args }: Call) => console.log(name, args);
 */
export interface Call<T = object, F = UnknownFunction> {
  readonly self: T;
  readonly name: Key;
  readonly args: Readonly<ArgsOf<F>>;
}

/** The hooks that a subclass of `VerboseMethod` may define too. */
export interface CallHooks<T = object, F = UnknownFunction, Result = Settled<ResultOf<F>>> {
  before?(call: Call<T, F>): void;
  /** For a plain promise, runs when it is fulfilled, with its value. */
  after?(call: Call<T, F> & { readonly result: Result }): void;
  /** For a plain promise, runs when it is rejected. The error is then rethrown. */
  error?(call: Call<T, F> & { readonly error: unknown }): void;
}

/** Hooks that follow a generator, so that `after` and `error` run when it ends. */
export interface StepHooks<T = object, F = UnknownFunction> extends CallHooks<T, F, Returned<ResultOf<F>>> {
  /** Runs for each value that a generator yields. */
  step(call: Call<T, F> & { readonly value: Yielded<ResultOf<F>> }): void;
}

/**
 * What a `VerboseMethod` runs around each call. Hooks only observe: what they return is ignored.
 *
 * @example
 * const hooks: Hooks = { after: ({ result }) => console.log(result) };
 */
export interface Hooks<T = object, F = UnknownFunction>
  extends CallHooks<T, F>,
    Partial<Pick<StepHooks<T, F>, 'step'>> {}

type Settled<R> = R extends Promise<infer V> ? (keyof R extends keyof Promise<V> ? V : R) : R;

type Yielded<R> = R extends Iterable<infer V> | AsyncIterable<infer V> ? V : unknown;

/** A `break` ends a generator with no value. */
type Returned<R> = R extends Generator<unknown, infer V, never> | AsyncGenerator<unknown, infer V, never>
  ? V | undefined
  : Settled<R>;

export const CALL_HOOKS = ['before', 'after', 'error'] as const;

export function expectHooks(api: string, given: unknown): asserts given is Hooks {
  expectThat(given && typeof given === 'object', api, 'the hooks', '{ before, after, error, step }', given);
  const hooks: Hooks = given;
  const present = CALL_HOOKS.filter((hook) => hooks[hook] !== undefined);
  for (const hook of present) expectFunction(api, `the ${hook} hook`, hooks[hook]);
  // Beside other hooks, a `step` that is no function is the object's own state, such as a counter.
  if (present.length === 0 && hooks.step !== undefined) expectFunction(api, 'the step hook', hooks.step);
}
