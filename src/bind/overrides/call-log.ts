import { classNameOf, preview, previewList } from '../../introspect/preview.js';
import { clip } from '../../support/text.js';
import type { Call, Hooks } from './hooks.js';

let logging = false;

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
  before: (call) => log('→', call, () => `(${previewList(call.args, (arg) => preview(arg))})`),
  step: (call) => log('←', call, () => ` yielded ${preview(call.value)}`),
  after: (call) => log('←', call, () => ` returned ${preview(call.result)}`),
  error: (call) => log('←', call, () => ` threw ${preview(call.error)}`),
};
