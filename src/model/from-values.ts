import { expectThat, misuse, sortOf } from '../support/misuse.js';
import type { CheckedOptions } from '../support/options.js';
import type { AnyClass, NotInferred } from '../support/types.js';
import { isObject, tagOf } from '../support/values.js';
import { buildOptionsIn, type ContextOption } from './build-options.js';
import { isData, readKey, writeKey } from './core/data.js';
import type { Issue } from './core/error.js';
import { addIssues, attempt, errorOf, fault, show, takeIssues } from './core/issues.js';
import { isModel, modelClassOf } from './core/model-class.js';
import { nearKey } from './core/near-key.js';
import { REFUSED } from './core/placeholders.js';
import { type FinishedValues, thisCopy, withOptions } from './core/progress.js';
import type { Data, Frame, ModelType } from './core/types.js';
import { expectModel } from './declare/declarations.js';
import { type ModelMap, mergedMapOf } from './declare/merged-map.js';
import type { AttributeRule } from './declare/rule.js';
import type { DataName } from './factories/types.js';
import { listIssues, type Refusals, takeIssuesOf } from './read/loop.js';

/** Some of the fields of `T`. `undefined` means absent. */
type Values<T> = { readonly [K in DataName<T>]?: T[K] | undefined };

/** Inferring `T` from this gives the members of a type even where that is the `this` of a method. */
type Reflected<T> = { readonly [K in keyof T]: T[K] } | object;

/** The problems of `values` as a whole: a name that is no attribute, and a tag of another class. */
function issuesOfAll({ cls, rules }: ModelMap, values: Data): Issue[] {
  const issues: Issue[] = [];
  const tags = {};
  for (const { attribute, path } of rules) {
    const value = readKey(values, attribute.name);
    const { serialize } = attribute;
    const isTag = path.length === 1 && cls['boundkit.discriminator']?.keys().includes(attribute.key);
    if (isTag && value != null) writeKey(tags, attribute.key, serialize ? serialize(value) : value);
  }
  if (cls['boundkit.discriminator']?.confirm(cls, tags) === REFUSED) addIssues(issues, takeIssues());
  const names = rules.map(({ attribute }) => attribute.name);
  for (const name of Reflect.ownKeys(values)) {
    if (names.includes(name) || !Object.prototype.propertyIsEnumerable.call(values, name)) continue;
    const byKey = rules.find(({ attribute }) => attribute.key === name)?.attribute.name;
    const near = nearKey(String(byKey ?? name), names.map(String));
    addIssues(issues, [{ path: [name], message: `is not an attribute${near ? ` (did you mean ${near}?)` : ''}` }]);
  }
  return issues;
}

/** The frame for finished `values`. `kept` has those that a copy takes from its original as they are. */
function frameFor(merged: ModelMap, values: Data, kept: ReadonlyMap<AttributeRule, unknown>, original?: object): Frame {
  const refusals: Refusals = [];
  const built = merged.rules.map((rule, at) => {
    const given = readKey(values, rule.attribute.name);
    if (given !== undefined) return given;
    const value = kept.has(rule) ? kept.get(rule) : attempt(rule.readAbsent, undefined);
    if (value === REFUSED) refusals[at] = takeIssuesOf(rule);
    return value;
  });
  const frame = { merged, data: undefined, values: built, instance: undefined, outer: undefined, original };
  const others = issuesOfAll(merged, values);
  if (refusals.length > 0 || others.length > 0) throw errorOf(listIssues(frame, refusals, others));
  return frame;
}

/** Constructs `cls` with `values` as its data, which the first constructor of its line then takes as finished. */
function construct(
  api: string,
  cls: ModelType,
  values: Data,
  open: (merged: ModelMap) => Frame,
  options: unknown,
): object {
  const notPassedOn = (): TypeError =>
    fault(misuse(api, `the constructor of ${cls.name} must pass its data on as it is, with super(data).`));
  const outer = thisCopy.progress.given;
  const given: FinishedValues = {
    cls,
    open(merged, data) {
      if (data !== values) throw notPassedOn();
      thisCopy.progress.given = outer;
      return open(merged as ModelMap);
    },
  };
  const buildOptions = buildOptionsIn(api, options);
  thisCopy.progress.given = given;
  try {
    const instance = withOptions(buildOptions, () => new cls(values));
    if (thisCopy.progress.given === given) throw notPassedOn();
    return instance;
  } finally {
    thisCopy.progress.given = outer;
  }
}

/** What was given in place of an object of values, with the cure if there is one. */
function problemWith(values: unknown): string {
  const cls = values?.constructor;
  if (isModel(cls)) return `an instance of ${cls.name}. Spread it, as in { ...model }, or copy it with copyOf(model)`;
  if (tagOf(values) === 'Map') return 'a Map. Use Object.fromEntries';
  return isObject(values) ? show(values) : sortOf(values);
}

function expectValues(api: string, what: string, values: unknown): asserts values is Data {
  if (isData(values)) return;
  throw misuse(api, `${what} must be an object of values by field name, but it is ${problemWith(values)}.`);
}

/**
 * An instance of `cls` from finished values, by field name. No factory runs, but defaults and the constructor do.
 *
 * @example
 * fromValues(Lease, { start: new Date(), seconds: 60 });
 */
export function fromValues<T extends { toJSON(): unknown }, O = unknown>(
  cls: AnyClass<T>,
  values: Values<T>,
  options?: O & CheckedOptions<O, ContextOption>,
): T;
export function fromValues(cls: unknown, values: unknown, options?: unknown): object {
  expectModel('fromValues', cls);
  expectValues('fromValues', 'the values', values);
  const data = { ...values };
  return construct('fromValues', cls, data, (merged) => frameFor(merged, data, new Map()), options);
}

/**
 * A shallow copy of `model`, with `changes` to its attributes by field name. It keeps the class, the tag, `#private`
 * attributes and what `roundTrip` remembers. No factory runs, but the constructor does.
 *
 * @example
 * copyOf(lease, { seconds: 7200 });
 */
export function copyOf<T extends { toJSON(): unknown }, Members = T, O = unknown>(
  model: T & Reflected<Members>,
  changes?: NotInferred<Values<Members>>,
  options?: O & CheckedOptions<O, ContextOption>,
): T;
export function copyOf(model: unknown, changes: unknown = {}, options?: unknown): object {
  const cls = modelClassOf(Object(model));
  expectThat(isObject(model) && isModel(cls), 'copyOf', 'the first argument', 'an instance of a model', model);
  expectModel('copyOf', cls);
  expectValues('copyOf', 'the changes', changes);
  const unchanged = mergedMapOf(cls).rules.filter(({ attribute }) => !Object.hasOwn(changes, attribute.name));
  const kept = new Map(unchanged.map((rule) => [rule, rule.get(model)]));
  const shown = [...kept].filter(([{ field }]) => !field.decorated?.private);
  const data = { ...Object.fromEntries(shown.map(([{ attribute }, value]) => [attribute.name, value])), ...changes };
  return construct('copyOf', cls, data, (merged) => frameFor(merged, data, kept, model), options);
}
