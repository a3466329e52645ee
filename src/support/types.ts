/** The name of a member or an event. */
export type Key = string | symbol;

/** Accepts every function, and cannot be called by accident. */
export type AnyFunction = (...args: never) => unknown;

/** A function as the internals call it, once its arguments are the caller's business. */
export type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Accepts every class, abstract or not. */
export type AnyClass<Instance = object> = abstract new (...args: never) => Instance;

/**
 * An object whose member `K` is a function of type `F`.
 *
 * The constraint is on the object, not on the name: a name filtered by a conditional type stays unresolved for
 * `this`, and so could not be used inside a class.
 */
export type HasMethod<K extends PropertyKey, F = AnyFunction> = { readonly [P in K]: F };

/** A public name of `T`, or any name where `T` is just `object`. */
export type NameOf<T> = keyof T | ([keyof T] extends [never] ? Key : never);

/** `F` with no need of a receiver. Overloads and type parameters survive unless `F` declares its `this`. */
export type Bound<F> = F extends AnyFunction ? OmitThisParameter<F> : never;

/** `F` as a method of `T`. */
export type MethodOf<T, F> = F extends (...args: infer A) => infer R ? (this: T, ...args: A) => R : never;

/** The parameters of `F`. */
export type ArgsOf<F> = F extends (...args: infer A) => unknown ? A : never;

/** The result of `F`. */
export type ResultOf<F> = F extends (...args: never) => infer R ? R : never;

/** `T`, but never a source for inferring it. The built-in `NoInfer` needs TypeScript 5.4. */
export type NotInferred<T> = [T][T extends unknown ? 0 : never];

/** A function about which nothing is known. */
export type UnknownFunction = (...args: unknown[]) => unknown;
