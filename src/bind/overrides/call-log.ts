import { peek } from '../../introspect/lookup.js';
import { SECRETS } from '../../introspect/marks.js';
import { classNameOf, preview, previewList } from '../../introspect/preview.js';
import { clip } from '../../support/text.js';
import { isFunction, isObject, orNothing } from '../../support/values.js';
import type { Call, Hooks } from './hooks.js';

let logging = false;

/** What a model class tells a log. One of an earlier release has only `SECRETS`, on its prototype. */
interface ModelClass {
  new (): object;
  readonly prototype: object;
  'boundkit.hasSecret'?(): boolean;
  'boundkit.secretsOf'?(root: object): unknown[];
}

function modelClass(value: unknown): ModelClass | undefined {
  return isFunction(value) && 'boundkit.model' in value ? (value as unknown as ModelClass) : undefined;
}

/** The class of `value`, if that is a model. */
function modelClassBehind(value: unknown): ModelClass | undefined {
  // A revoked proxy is no model, and must not hide the other arguments.
  return isObject(value) ? orNothing(() => modelClass(peek(value, 'constructor'))) : undefined;
}

/** The secrets of the models among `values`, and if `isDeep`, those of the models that they hold. */
function secretsOf(values: readonly unknown[], isDeep: boolean): unknown[] {
  const models = values.filter(modelClassBehind) as object[];
  // One search serves for all, since they may hold each other.
  const searchOf = (model: unknown): ModelClass['boundkit.secretsOf'] =>
    modelClassBehind(model)?.['boundkit.secretsOf'];
  const search = isDeep && searchOf(models.find(searchOf));
  if (search) return search(models);
  return models.flatMap((model) => (peek(model, SECRETS) as (() => unknown[]) | undefined)?.call(model) ?? []);
}

/** The values in an argument that is a list of models, or an options object as in `connect({ login })`. */
function valuesGivenIn(argument: unknown): unknown[] {
  // The first items tell what sort of list it is, so that a long one of anything else costs nothing.
  if (Array.isArray(argument)) return argument.slice(0, 5).some(modelClassBehind) ? argument : [];
  const isPlain = isObject(argument) && classNameOf(argument) === 'Object';
  return isPlain ? Object.keys(argument).map((key) => peek(argument, key)) : [];
}

/** The secrets that each call began with, by its arguments. The method may replace one, and return the old. */
const secretsAtStart = /* @__PURE__ */ new WeakMap<object, unknown[]>();

/** The test for what `call` must not show: a secret of a model that it is on or is given, or text that contains one. */
function secretTest({ self, name, args }: Call, isStep: boolean): (value: unknown) => boolean {
  // A static or a constructor is given raw data, in which a secret cannot be told from the rest.
  const cls = modelClass(self) ?? modelClassBehind(peek(Object(peek(Object(self), name)), 'prototype'));
  if (cls && (name === 'from' || cls['boundkit.hasSecret']?.() || peek(cls.prototype, SECRETS)))
    return (value) => !(value instanceof cls) && !(value instanceof Error);
  // A search at each step would be quadratic for a generator that yields the items of its model.
  const given = isStep ? [] : args.flatMap((argument) => orNothing(() => valuesGivenIn(argument)) ?? []);
  const secrets = secretsOf([self, ...args, ...given], !isStep).concat(secretsAtStart.get(args) ?? []);
  if (!secretsAtStart.has(args)) secretsAtStart.set(args, secrets);
  const texts = secrets.filter((secret) => typeof secret === 'string');
  return (value) => (typeof value === 'string' ? texts.some((text) => value.includes(text)) : secrets.includes(value));
}

function show(call: Call, values: readonly unknown[], isStep = false): string {
  // A throw must not fail the call that is being logged, nor let a secret show.
  const isSecret = orNothing(() => secretTest(call, isStep)) ?? (() => true);
  return previewList(values, (value) => preview(value, isSecret));
}

function log(arrow: string, { self, name }: Call, rest: () => string): void {
  // The traced method may be `console.log`, or something that it calls.
  if (logging) return;
  logging = true;
  try {
    console.log('%s', `${arrow} ${classNameOf(Object(self))}.${clip(String(name), 40)}${clip(rest(), 200)}`);
  } finally {
    logging = false;
  }
}

/** What a `VerboseMethod` does when it is given no hooks: a line for each call, each step and each outcome. */
export const logHooks: Hooks = {
  before: (call) => log('→', call, () => `(${show(call, call.args)})`),
  step: (call) => log('←', call, () => ` yielded ${show(call, [call.value], true)}`),
  after: (call) => log('←', call, () => ` returned ${show(call, [call.result])}`),
  error: (call) => log('←', call, () => ` threw ${show(call, [call.error])}`),
};
