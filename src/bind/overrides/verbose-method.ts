import { chainOf, peek } from '../../introspect/lookup.js';
import { BINDING, markOf } from '../../introspect/marks.js';
import { expectFunction, expectThat, misuse } from '../../support/misuse.js';
import type {
  AnyFunction,
  ArgsOf,
  Given,
  HasMethod,
  Key,
  Method,
  ResultOf,
  UnknownFunction,
} from '../../support/types.js';
import { isKey, isPlainPromise } from '../../support/values.js';
import { FunctionObject } from '../function-object.js';
import { disposable, type Handle } from '../handle.js';
import { logHooks } from './call-log.js';
import { addLayer, dropLayer, type OwnLayer } from './layer.js';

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

/**
 * What a `VerboseMethod` runs around each call. Hooks only observe: what they return is ignored.
 *
 * @example
 * const hooks: Hooks = { after: ({ result }) => console.log(result) };
 */
export interface Hooks<T = object, F = UnknownFunction> {
  before?(call: Call<T, F>): void;
  /** For a plain promise, runs when it is fulfilled, with its value. */
  after?(call: Call<T, F> & { readonly result: Settled<ResultOf<F>> }): void;
  /** For a plain promise, runs when it is rejected. The error is then rethrown. */
  error?(call: Call<T, F> & { readonly error: unknown }): void;
}

type Settled<R> = R extends Promise<infer V> ? (keyof R extends keyof Promise<V> ? V : R) : R;

const HOOKS = ['before', 'after', 'error'] as const;
const API = 'VerboseMethod';

/** The object and the name that a bound method stands for. */
function locate(method: unknown): [target: object, name: Key] {
  const { self, func, name: known } = markOf(BINDING, method) ?? {};
  const name =
    known ??
    chainOf(self)
      .flatMap(Reflect.ownKeys)
      .find((each) => [method, func].includes(peek(self as object, each)));
  if (self && name !== undefined) return [self, name];
  throw misuse(API, "pass an object and a name, (job, 'wait'), or a method bound by @bound or bind().");
}

function expectHooks(given: unknown): asserts given is Hooks {
  expectThat(given && typeof given === 'object', API, 'the hooks', '{ before, after, error }', given);
  for (const kind of HOOKS) {
    const hook = (given as Hooks)[kind];
    if (hook !== undefined) expectFunction(API, `the ${kind} hook`, hook);
  }
}

/** The hooks of `trace` by order of preference: those given, else its class's, else the log. */
function chooseHooks(trace: Hooks, given: Hooks, original: Hooks): Hooks {
  const hooks: Record<string, unknown> = {};
  for (const kind of HOOKS) {
    // The trace carries the original's properties, and `log.error` is no hook.
    const declared = trace[kind] === original[kind] ? Object.getPrototypeOf(trace)[kind] : trace[kind];
    hooks[kind] = given[kind]?.bind(given) ?? declared?.bind(trace);
  }
  return HOOKS.some((kind) => hooks[kind]) ? hooks : logHooks;
}

/** The promise that stands in for each one that a traced method has returned. */
const standIns = new WeakMap<Promise<unknown>, Promise<unknown>>();

/**
 * Watching a promise marks it as handled, so the caller gets a derived one, which can still go unhandled. Calls that
 * return one promise share one stand-in, so that it is handled, or reported, once for them all.
 */
function watch(promise: Promise<unknown>, hooks: Hooks, call: Call): Promise<unknown> {
  const watched = promise.then(
    (result) => {
      hooks.after?.({ ...call, result });
      return result;
    },
    (error) => {
      hooks.error?.({ ...call, error });
      throw error;
    },
  );
  const standIn = standIns.get(promise) ?? watched;
  if (standIn !== watched) watched.catch(() => {});
  standIns.set(promise, standIn);
  return standIn;
}

function observe(layer: OwnLayer, hooksOf: () => Hooks): Method {
  const { next, target, name } = layer;
  let hooks: Hooks | undefined;
  return function (...args) {
    const self = (this ?? target) as object;
    if (!layer.active) return next.apply(self, args);
    // A subclass's fields do not exist until after the constructor here, so the choice waits for the first call.
    hooks ??= hooksOf();
    hooks.before?.({ self, name, args });
    let result: unknown;
    try {
      // biome-ignore lint/complexity/noArguments: the hooks get `args`, and must not be able to change the call.
      result = next.apply(self, arguments as never);
    } catch (error) {
      hooks.error?.({ self, name, args, error });
      throw error;
    }
    if (isPlainPromise(result) && (hooks.after || hooks.error)) return watch(result, hooks, { self, name, args });
    hooks.after?.({ self, name, args, result });
    return result;
  };
}

/** A traced method `F` of `T`: the function that the object now holds, and the handle that ends the trace. */
export interface VerboseMethod<F = UnknownFunction, T = object> extends Handle, Hooks<T, F> {
  (...args: ArgsOf<F>): ResultOf<F>;
}

/** A subclass inherits these signatures with their defaults, under which they take any name and agree on the result. */
interface VerboseMethodConstructor {
  new <F extends AnyFunction = never>(
    boundMethod: [F] extends [never] ? AnyFunction : F,
    hooks?: Given<Hooks<object, Or<F, F, UnknownFunction>>>,
  ): VerboseMethod<Or<F, F, UnknownFunction>>;
  new <K extends Key = never, T extends HasMethod<K> = HasMethod<K>>(
    target: T,
    name: (K & keyof T) | Or<K, never, Key>,
    hooks?: Given<Hooks<Or<K, T, object>, Or<K, T[K], UnknownFunction>>>,
  ): VerboseMethod<Or<K, T[K], UnknownFunction>, Or<K, T, object>>;
  readonly prototype: VerboseMethod;
}

/** `Known`, unless the type parameter `P` has been left at `never`. */
type Or<P, Known, Otherwise> = [P] extends [never] ? Otherwise : Known;

/**
 * Traces one method of one object. The instance is the function that the object now holds, and the handle that ends
 * the trace. With no hooks it logs each call and its outcome. A subclass may define the hooks as methods.
 *
 * @example
 * const trace = new VerboseMethod(job, 'wait', { before: ({ args }) => console.log(args) });
 * job.wait === trace; // true
 * trace.drop();
 */
export const VerboseMethod = class extends /* @__PURE__ */ disposable(FunctionObject) implements Handle {
  readonly #layer: OwnLayer;

  constructor(first: unknown, second?: unknown, third?: unknown) {
    const [target, name, given = {}] = isKey(second) ? [first, second, third] : [...locate(first), second];
    expectHooks(given);
    const make = (layer: OwnLayer, original: Method): Method =>
      observe(layer, () => chooseHooks(this as Hooks, given, original as Hooks));
    const layer = addLayer(target, name, { api: API, make, reserved: ['drop', 'active'] });
    super(layer.on);
    this.#layer = layer;
  }

  get active(): boolean {
    return this.#layer.active;
  }

  drop(): void {
    dropLayer(this.#layer);
  }
} as unknown as VerboseMethodConstructor;
