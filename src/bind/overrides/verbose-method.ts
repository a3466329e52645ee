import { unwrap } from '../../introspect/binding.js';
import { chainOf, peek } from '../../introspect/lookup.js';
import { BINDING, markOf } from '../../introspect/marks.js';
import { misuse } from '../../support/misuse.js';
import type {
  AnyClass,
  AnyFunction,
  ArgsOf,
  HasMethod,
  Key,
  Method,
  NotInferred,
  ResultOf,
  UnknownFunction,
} from '../../support/types.js';
import { isFunction, isKey, isNative } from '../../support/values.js';
import { FunctionHandle } from '../function-handle.js';
import type { Handle, Undoable } from '../handle.js';
import { logHooks } from './call-log.js';
import { isConstructor } from './constructors.js';
import { CALL_HOOKS, type CallHooks, expectHooks, type Hooks, type StepHooks } from './hooks.js';
import { install } from './install.js';
import type { OwnLayer } from './installed.js';
import { dropLayer, makeLayer } from './layer.js';
import { observe, observeBuiltIn, observeConstructor } from './observe.js';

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

/** The hooks of `trace` by order of preference: those given, else its class's, else the log. */
function chooseHooks(trace: CallHooks, given: Hooks, original: CallHooks): Hooks {
  // A subclass may have a member called `step` that is no hook.
  const hooks: Record<string, unknown> = { step: isFunction(given.step) ? given.step.bind(given) : undefined };
  for (const hook of CALL_HOOKS) {
    // The trace has the members of the original, and one such as `log.error` is no hook.
    const field = Object.getOwnPropertyDescriptor(trace, hook)?.value;
    const declared = field && field !== original[hook] ? field : Reflect.get(Object.getPrototypeOf(trace), hook, trace);
    hooks[hook] = given[hook]?.bind(given) ?? declared?.bind(trace);
  }
  return Object.values(hooks).some(Boolean) ? hooks : logHooks;
}

/**
 * The members of `original` that a trace with `prototype` leaves out: those of a handle, and inherited ones that would
 * hide a member of a subclass of `VerboseMethod`. Hooks are found even when they are hidden.
 */
function reservedBy(prototype: object, original: Method): Key[] {
  const declared = chainOf(prototype)
    .filter((link) => link instanceof FunctionHandle)
    .flatMap(Reflect.ownKeys);
  const isKept = (key: Key): boolean => Object.hasOwn(original, key) || CALL_HOOKS.some((hook) => hook === key);
  return ['drop', 'active', ...declared.filter((key) => !isKept(key))];
}

/** A traced method `F` of `T`: the function that the object now holds, and the handle that ends the trace. */
export interface VerboseMethod<F = UnknownFunction, T = object> extends Handle, CallHooks<T, F> {
  (...args: ArgsOf<F>): ResultOf<F>;
}

/**
 * A subclass inherits these signatures with their defaults, under which they take any name and agree on the result.
 * Those with `step` come first, since it changes what `after` gets.
 */
interface VerboseMethodConstructor {
  new <F extends AnyFunction = never>(
    boundMethod: Or<F, F, AnyFunction>,
    hooks: NotInferred<StepHooks<object, Or<F, F, UnknownFunction>>>,
  ): VerboseMethod<Or<F, F, UnknownFunction>>;
  new <K extends Key = never, T extends HasMethod<K> = HasMethod<K>>(
    target: T,
    name: (K & keyof T) | Or<K, never, Key>,
    hooks: NotInferred<StepHooks<Or<K, T, object>, Or<K, T[K], UnknownFunction>>>,
  ): VerboseMethod<Or<K, T[K], UnknownFunction>, Or<K, T, object>>;
  new <F extends AnyFunction = never>(
    boundMethod: Or<F, F, AnyFunction>,
    hooks?: NotInferred<CallHooks<object, Or<F, F, UnknownFunction>>>,
  ): VerboseMethod<Or<F, F, UnknownFunction>>;
  new <K extends Key = never, T extends HasMethod<K> = HasMethod<K>>(
    target: T,
    name: (K & keyof T) | Or<K, never, Key>,
    hooks?: NotInferred<CallHooks<Or<K, T, object>, Or<K, T[K], UnknownFunction>>>,
  ): VerboseMethod<Or<K, T[K], UnknownFunction>, Or<K, T, object>>;
  new <K extends Key = never, T extends HasMethod<K, AnyClass> = HasMethod<K, AnyClass>>(
    target: T,
    name: K & keyof T,
    hooks?: NotInferred<CallHooks<Or<K, T, object>, Or<K, AsCall<T[K]>, UnknownFunction>>>,
  ): VerboseMethod<Or<K, AsCall<T[K]>, UnknownFunction>, Or<K, T, object>>;
  readonly prototype: VerboseMethod;
}

/** The construction of the class `C`, as the hooks see it. */
type AsCall<C> = C extends abstract new (...args: infer A) => infer I ? (...args: A) => I : never;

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
export const VerboseMethod: VerboseMethodConstructor = class extends FunctionHandle implements Undoable {
  readonly #layer: OwnLayer;

  constructor(first: unknown, second?: unknown, third?: unknown) {
    const [target, name, given = {}] = isKey(second) ? [first, second, third] : [...locate(first), second];
    expectHooks(API, given);
    let hooksOf: () => Hooks;
    const { prototype } = new.target;
    const { layer, covered }: ReturnType<typeof makeLayer> = makeLayer(target, name, {
      api: API,
      make: (layer, original) => {
        hooksOf = () => chooseHooks(this as CallHooks, given, original as CallHooks);
        layer.reserved = reservedBy(prototype, original);
        const observer = isConstructor(original) ? observeConstructor : observe;
        return isNative(unwrap(original))
          ? observeBuiltIn(observer, layer, layer.next, hooksOf)
          : observer(layer, layer.next, hooksOf);
      },
      promisified: (custom): Method | undefined => custom && observe(layer, custom, hooksOf),
    });
    super(layer.on, prototype !== (VerboseMethod.prototype as object));
    this.#layer = layer;
    install(API, layer, covered);
  }

  get active(): boolean {
    return this.#layer.active;
  }

  drop(): void {
    dropLayer(this.#layer);
  }
} as unknown as VerboseMethodConstructor;
