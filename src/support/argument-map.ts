import { isObject } from './values.js';

/** Where a path has got to. Each list of arguments is one path through a tree of these. */
interface Branch<V> {
  value: V | undefined;
  byObject: WeakMap<object, Branch<V>> | undefined;
  byPrimitive: Map<unknown, Branch<V>> | undefined;
  /** How many branches have been added below this one and not deleted. A `WeakMap` cannot tell. */
  children: number;
}

/** Stands in a path at the position of an object that has been moved to the front. */
const AN_OBJECT = /* @__PURE__ */ Symbol('an object');

/**
 * The keys that lead to the value for `args`. Objects go first: otherwise `f(id, request)` would leave a branch for
 * each `id` behind, long after its request had been collected.
 */
function pathOf(args: readonly unknown[]): readonly unknown[] {
  if (args.length < 2) return args;
  const objects = args.filter(isObject);
  if (objects.length === 0 || objects.length === args.length) return args;
  return [...objects, ...args.map((arg) => (isObject(arg) ? AN_OBJECT : arg))];
}

function newBranch<V>(): Branch<V> {
  return { value: undefined, byObject: undefined, byPrimitive: undefined, children: 0 };
}

function childOf<V>(branch: Branch<V>, key: unknown): Branch<V> | undefined {
  return isObject(key) ? branch.byObject?.get(key) : branch.byPrimitive?.get(key);
}

function addChild<V>(branch: Branch<V>, key: unknown): Branch<V> {
  const child = newBranch<V>();
  if (isObject(key)) {
    branch.byObject ??= new WeakMap();
    branch.byObject.set(key, child);
  } else {
    branch.byPrimitive ??= new Map();
    branch.byPrimitive.set(key, child);
  }
  branch.children++;
  return child;
}

function removeChild<V>(branch: Branch<V>, key: unknown): void {
  if (isObject(key)) branch.byObject?.delete(key);
  else branch.byPrimitive?.delete(key);
  branch.children--;
}

/**
 * A map whose key is a list of arguments, each compared as a `Map` compares keys. It keeps no object argument alive,
 * even where the value refers to it: an entry goes when any of its objects does. `undefined` means that there is none.
 */
export class ArgumentMap<V> {
  readonly #root = newBranch<V>();

  get(args: readonly unknown[]): V | undefined {
    // One argument is the usual case, and needs no path.
    if (args.length === 1) return childOf(this.#root, args[0])?.value;
    const path = pathOf(args);
    let branch: Branch<V> | undefined = this.#root;
    for (let index = 0; branch && index < path.length; index++) branch = childOf(branch, path[index]);
    return branch?.value;
  }

  set(args: readonly unknown[], value: V): void {
    let branch = this.#root;
    for (const key of pathOf(args)) branch = childOf(branch, key) ?? addChild(branch, key);
    branch.value = value;
  }

  /** Removes the entry, and every branch that led only to it. */
  delete(args: readonly unknown[]): void {
    const steps: [parent: Branch<V>, key: unknown][] = [];
    let branch = this.#root;
    for (const key of pathOf(args)) {
      const child = childOf(branch, key);
      if (!child) return;
      steps.push([branch, key]);
      branch = child;
    }
    branch.value = undefined;
    for (const [parent, key] of steps.reverse()) {
      if (branch.value !== undefined || branch.children > 0) return;
      removeChild(parent, key);
      branch = parent;
    }
  }
}
