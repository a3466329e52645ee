// A decorator is not told whether its field has an initializer: it finds out when the field is initialized. A failed
// build never gets that far, because no constructor body may run on a bad value. Yet its error should list every
// missing key, and a key is missing only if its field has no initializer. A trial run finds that out.
//
// An initializer such as `= settings.queue` may give `undefined` in a trial and a value later. So a trial only adds
// issues to a build that has failed already, unless a parent needs the value before that initializer's turn.

import { REFUSED } from '../core/placeholders.js';
import { withOptions } from '../core/progress.js';
import type { Field, Frame, Initial, Level, MergedMap } from '../core/types.js';
import { type Run, runInitializers } from './scratch.js';

/** What the initializers of one class body do. The fields after one that threw are not in it. */
export interface Findings {
  readonly initializers: Map<Field, 'none' | 'null' | 'value'>;
  thrown?: unknown;
}

/** A value that can be read, called and constructed without end, in place of the data and the context of a build. */
function createDummy(): unknown {
  let uses = 0;
  const dummy: object = new Proxy(function () {}, {
    get(_, name) {
      // A loop such as `while (node.parent)` would never end.
      if (++uses > 10_000) throw new RangeError('The initializer does not end without real data.');
      if (name === Symbol.toPrimitive) return () => '';
      return name === 'then' ? undefined : dummy;
    },
    set: () => true,
    apply: () => dummy,
    construct: () => dummy,
  });
  return dummy;
}

/** The findings that `trials` keeps for `level`. The first call makes the trial, with the values of `build` if given. */
function findOut(trials: WeakMap<object, Findings>, merged: MergedMap, level: Level, build?: Frame): Findings {
  let findings = trials.get(level.cls);
  if (findings) return findings;
  findings = { initializers: new Map() };
  // An initializer may itself fail to build this class. That build must find an entry, or it would start another trial.
  trials.set(level.cls, findings);
  const dummy = createDummy();
  const inherit = (name: PropertyKey): unknown => (typeof name === 'string' ? dummy : undefined);
  const runWith = (data: unknown): Run =>
    withOptions({ dummy }, () => runInitializers([level], { merged, values: build?.values ?? [], data, inherit }));
  const run = runWith(build?.data ?? dummy);
  // Code before `super()`, such as `structuredClone(data)`, may refuse the dummy, and take an empty object.
  const { initials, thrown } = run.hasStarted || build ? run : runWith({});
  for (const [field, { value, usedThis }] of initials) {
    // An initializer that read `this` may have given `undefined` only for want of real values.
    if (value === null) findings.initializers.set(field, 'null');
    else findings.initializers.set(field, value === undefined && (!usedThis || field.isWrapped) ? 'none' : 'value');
  }
  // What is thrown for a build's values may quote them, and the findings outlive that build.
  if (!build) findings.thrown = thrown;
  return findings;
}

const firstTrials = /* @__PURE__ */ new WeakMap<object, Findings>();
const secondTrials = /* @__PURE__ */ new WeakMap<object, Findings>();

export function levelOf(merged: MergedMap, field: Field): Level {
  return merged.levels.find(({ fields }) => fields.includes(field)) as Level;
}

/** The first trial of the class body that has `field`. It uses no data, so its findings are always the same. */
export function firstTrial(merged: MergedMap, field: Field): Findings {
  return findOut(firstTrials, merged, levelOf(merged, field));
}

/** The first attribute that the first trial did not reach, in the class body that has `field`. */
export function firstUnreached(merged: MergedMap, field: Field): Field {
  const { initializers } = firstTrial(merged, field);
  return levelOf(merged, field).fields.find((each) => !initializers.has(each)) as Field;
}

/** Whether `field` is known to have no initializer. One that no trial reaches is taken to have one. */
export function lacksInitializer(frame: Frame, field: Field): boolean {
  const { merged, values } = frame;
  const { initializers } = firstTrial(merged, field);
  if (initializers.has(field)) return initializers.get(field) === 'none';
  // An initializer threw in the first trial, as `new URL(this.base)` does. The second and last has this build's values,
  // so it waits for a build in which those before that initializer are good.
  const stop = firstUnreached(merged, field);
  if (merged.fields.slice(0, stop.order).some(({ index }) => values[index] === REFUSED)) return false;
  return findOut(secondTrials, merged, levelOf(merged, field), frame).initializers.get(field) === 'none';
}

/** What a subclass's initializer for `field` gives in this build, for a parent that needs the value before it has run. */
export function initialInBuild(frame: Frame, field: Field): Initial | undefined {
  const { merged, values, data = {}, instance } = frame;
  const { prototype } = merged.cls;
  const inherit = (name: PropertyKey, scratch: object): unknown =>
    name in prototype ? Reflect.get(prototype, name, scratch) : Reflect.get(instance as object, name);
  const levels = merged.levels.filter(({ fields }) => fields[0]?.decorated);
  frame.initials ??= runInitializers(levels, { merged, values, data, inherit }).initials;
  return frame.initials.get(field);
}
