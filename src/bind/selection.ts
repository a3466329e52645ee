import { memberNames } from '../introspect/members.js';
import { expectList, expectObject, label, misuse } from '../support/misuse.js';
import type { Key, Method, NameOf } from '../support/types.js';
import { isClass, isKey } from '../support/values.js';
import { Callable } from './callable.js';

/**
 * Which methods `bindAll` or `traceAll` takes. A `RegExp` matches string names only.
 *
 * @example
 * const options: BindAllOptions<Form> = { include: [/^on[A-Z]/], exclude: ['onInit'] };
 */
export interface BindAllOptions<T> {
  /** Only these. By default, every method. */
  readonly include?: readonly (NameOf<T> | RegExp)[] | undefined;
  /** Never these. */
  readonly exclude?: readonly (NameOf<T> | RegExp)[] | undefined;
}

function isPattern(value: unknown): value is Key | RegExp {
  return isKey(value) || value instanceof RegExp;
}

function matcherOf(api: string, option: string, patterns: unknown): (name: Key) => boolean {
  expectList(api, option, 'names and RegExps', isPattern, patterns);
  // Unlike `test`, `search` ignores the position that a global RegExp remembers.
  return (name) =>
    patterns.some((each) => (isKey(each) ? each === name : typeof name === 'string' && name.search(each) >= 0));
}

/** The names that `options` choose among the members of `target`, and `others`. */
export function selectNames(api: string, target: object, options: BindAllOptions<object>, others: Key[] = []): Key[] {
  expectObject(api, 'the options', options);
  const { include, exclude = [] } = options as BindAllOptions<object>;
  const included = include === undefined ? () => true : matcherOf(api, 'include', include);
  const excluded = matcherOf(api, 'exclude', exclude);
  for (const name of include ?? []) {
    if (isKey(name) && !(name in target) && !others.includes(name))
      throw misuse(api, `include names ${label(name)}, which does not exist.`);
  }
  return [...new Set([...memberNames(target), ...others])].filter((name) => included(name) && !excluded(name));
}

/**
 * Whether `fn` is an object in its own right rather than a method: a class, a `Callable`, or a field that holds a
 * function with members, such as a spy or an HTTP client.
 */
export function isCallableObject(fn: Method, own: boolean): boolean {
  return isClass(fn) || fn instanceof Callable || (own && Object.keys(fn).length > 0);
}
