import { peek } from '../../introspect/lookup.js';
import { SECRETS } from '../../introspect/marks.js';
import { classNameOf, preview, previewList } from '../../introspect/preview.js';
import { clip } from '../../support/text.js';
import type { Method } from '../../support/types.js';
import { isFunction } from '../../support/values.js';
import type { Call, Hooks } from './hooks.js';

let logging = false;

/** Whether `value`, in a call on a model or on its class, is or contains one of the model's secrets. */
function isSecretIn({ self, name }: Call, value: unknown): boolean {
  if (isFunction(self) && 'boundkit.model' in self) {
    // What a static is given is raw data, in which a secret cannot be told from the rest.
    const hasSecrets = name === 'from' || !!peek(self.prototype, SECRETS);
    return hasSecrets && !(value instanceof self) && !(value instanceof Error);
  }
  const secrets = (peek(Object(self), SECRETS) as Method | undefined)?.call(self) as unknown[] | undefined;
  const isIn = (secret: unknown): boolean =>
    secret === value || (typeof secret === 'string' && typeof value === 'string' && value.includes(secret));
  return !!secrets?.some(isIn);
}

function show(call: Call, value: unknown): string {
  return preview(value, (part) => isSecretIn(call, part));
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
  before: (call) => log('→', call, () => `(${previewList(call.args, (arg) => show(call, arg))})`),
  step: (call) => log('←', call, () => ` yielded ${show(call, call.value)}`),
  after: (call) => log('←', call, () => ` returned ${show(call, call.result)}`),
  error: (call) => log('←', call, () => ` threw ${show(call, call.error)}`),
};
