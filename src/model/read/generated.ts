// The build of one class with its loops unrolled. It decides nothing that the loop does not. It only gives each key,
// factory and field a place of its own in the code, which V8 can then specialize.

import { defineField } from '../../support/define.js';
import { isData, readKey } from '../core/data.js';
import { errorOf, refuseThrown } from '../core/issues.js';
import { count, goInto, leave } from '../core/limits.js';
import { REFUSED } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { Builder, Field, Level, MergedMap, Rule } from '../core/types.js';
import { generate, literal } from './codegen.js';
import { isAssignable, valueFor } from './fields.js';
import { closeFrame, createFrame, openFrame } from './frames.js';
import { hasUnknownKey } from './keys.js';
import { readRest } from './loop.js';

const AS_IT_IS: Record<string, string> = {
  string: "typeof raw === 'string' && !blankIsAbsent",
  number: "typeof raw === 'number' && raw === raw",
  boolean: "typeof raw === 'boolean'",
  bigint: "typeof raw === 'bigint'",
};

/** Only a factory can start a nested build, so a class whose values all pass as they are never goes a level down. */
const GO_DOWN = 'if (!isDown) { isDown = true; goInto(thisCopy.progress, data); }';

/** Reads the attribute at `index` into a variable of its own. */
function readRule({ path, passes, model }: Rule, index: number): string {
  const key = literal(path[0]);
  const read = model
    ? `raw?.constructor === Object ? model${index}.from(raw) : read${index}(raw)`
    : `read${index}(raw)`;
  return `next = ${index + 1};
    raw = ${key} in Object.prototype ? readKey(data, ${key}) : data[${key}];
    if (${passes ? AS_IT_IS[passes] : false}) value${index} = raw;
    else {
      ${GO_DOWN}
      if ((value${index} = ${read}) === REFUSED) break reading;
    }`;
}

/** Reads all the attributes. At the first refusal, the loop takes over and finds the other issues. */
function readRules(merged: MergedMap, values: string, exit: 'return' | 'throw'): string {
  // These are the tests of `mayHaveKeyIssues`, in a place where they can be specialized.
  const mayHaveKeyIssues = `${merged.hasPaths} || '<<' in data
    || (blankIsAbsent && thisCopy.progress.options.nestedNames !== undefined)
    || (cls.unknownKeys === 'reject' && hasUnknownKey(merged, data))`;
  return `const blankIsAbsent = thisCopy.progress.options.source === 'text';
    const variants = cls['boundkit.discriminator'];
    const hasOtherTags = variants !== undefined && !variants.hasFirstTags(merged, data);
    let next = 0, refused = true, isDown = false, issues, raw${values && `, ${values}`};
    count(thisCopy.progress, data, ${merged.rules.length});
    try {
      reading: try {
        ${merged.rules.map(readRule).join('\n')}
        refused = false;
      } catch (error) {
        refuseThrown(error);
      }
      if (refused || hasOtherTags || ${mayHaveKeyIssues}) {
        ${GO_DOWN}
        issues = readRest(createFrame(merged, data, [${values}]), next, refused);
      }
    } finally {
      if (isDown) leave(thisCopy.progress);
    }
    if (issues !== undefined && issues.length > 0) ${exit} errorOf(issues);`;
}

function setFields(merged: MergedMap, level: Level | undefined, sourceOf: (field: Field) => string): string {
  const statements = level?.fields.map((field) => {
    const { name } = field.attribute;
    return isAssignable(merged, level, name)
      ? `self[${literal(name)}] = ${sourceOf(field)};`
      : `defineField(self, merged.fields[${field.order}].attribute.name, ${sourceOf(field)});`;
  });
  return statements?.join('\n') ?? '';
}

/**
 * Whether nothing but generated code will look into a frame once it is open. That frame can then hold its values
 * directly, and only those that later maps need, in a third of the memory.
 */
function hasOnlyMaps({ fields }: MergedMap): boolean {
  return !fields.some(({ decorated }) => decorated);
}

function frameToOpen(merged: MergedMap, values: string): string {
  if (!hasOnlyMaps(merged)) return `createFrame(merged, data, [${values}])`;
  const later = merged.fields.slice(merged.firstMap?.fields.length).map(({ index }) => `value${index}`);
  return `{ merged, instance: self, outer: undefined, ${[...new Set(later)].join(', ')} }`;
}

function setter(merged: MergedMap, level: Level): string {
  const inList = ({ order, index }: Field): string =>
    merged.rules[index]?.waits ? `valueFor(frame, merged.fields[${order}])` : `frame.values[${index}]`;
  const finish = level.fields.at(-1) === merged.last ? 'closeFrame(frame, thisCopy.progress);' : '';
  return `parts.setters[${level.fields[0].order}] = (self, frame) => {
    if (frame.values === undefined) {
      ${setFields(merged, level, ({ index }) => `frame.value${index}`)}
    } else {
      ${setFields(merged, level, inList)}
    }
    ${finish}
  };`;
}

/** The parts of the builder for `merged`, where code may be generated. They leave unusual data to `loop`. */
export function generatedParts(merged: MergedMap, loop: Pick<Builder, 'read' | 'build'>): Partial<Builder> | undefined {
  const { cls, rules, firstMap } = merged;
  const values = rules.map((_, index) => `value${index}`).join(', ');
  const isUnusual = `thisCopy.progress.given !== undefined || (data?.constructor !== Object && !isData(data))
    || (cls.keyStyle !== undefined) !== ${merged.isStyled} || (cls.roundTrip === true) !== ${!!merged.remember}`;
  const lines = [
    'const parts = { create: (data) => new cls(data), setters: [] };',
    `parts.createIfUsual = (data) =>
      data?.constructor === Object && cls['boundkit.discriminator'] === undefined ? new cls(data) : undefined;`,
    ...merged.levels.filter(({ fields }) => !fields[0].decorated).map((level) => setter(merged, level)),
    `parts.read = (data) => {
      if (${isUnusual}) return loop.read(data);
      ${readRules(merged, values, 'throw')}
      return createFrame(merged, data, [${values}]);
    };`,
  ];
  // Where no value has to go through the frame on its way to the first map, a build need not make one.
  if (!merged.remember && !firstMap?.fields.some(({ index }) => rules[index]?.waits)) {
    lines.push(`parts.build = (self, data) => {
      if (${isUnusual}) return loop.build(self, data);
      ${readRules(merged, values, 'return')}
      if (hasOtherTags) variants.remember(cls, self, data);
      thisCopy.progress.options.loading?.built.push({ model: self, data });
      ${setFields(merged, firstMap, ({ index }) => `value${index}`)}
      ${merged.last ? `openFrame(${frameToOpen(merged, values)}, self, thisCopy.progress);` : ''}
    };`);
  }
  const scope: Record<string, unknown> = {
    ...{ loop, merged, cls, thisCopy, REFUSED, isData, readKey, count, goInto, leave, refuseThrown, readRest, errorOf },
    ...{ createFrame, openFrame, closeFrame, valueFor, defineField, hasUnknownKey },
  };
  rules.forEach(({ read, model }, index) => {
    scope[`read${index}`] = read;
    if (model) scope[`model${index}`] = model;
  });
  return generate([...lines, 'return parts;'], scope);
}
