// The writer that gives sketches in place of plain data.

import { label, misuse } from '../../support/misuse.js';
import { isObject } from '../../support/values.js';
import { isPlainObject, readKey, writeKey } from '../core/data.js';
import { attempt, fault, refuseWith, valueOr } from '../core/issues.js';
import { type Entries, mapItems, visitParts } from '../core/items.js';
import { recount } from '../core/limits.js';
import { modelClassOf } from '../core/model-class.js';
import { REFUSED, type Refused } from '../core/placeholders.js';
import { thisCopy } from '../core/progress.js';
import type { ModelType, Path, Tag } from '../core/types.js';
import { type ModelMap, mergedMapOf } from '../declare/merged-map.js';
import type { AttributeRule } from '../declare/rule.js';
import { type Kind, type Writer, writeAs } from '../factories/kind.js';
import { DATA_READ, recall } from '../read/fields.js';
import { takeIssuesOf } from '../read/loop.js';
import {
  type Forms,
  isWrittenByAttributes,
  passesThrough,
  tagsNeeded,
  writeAny,
  writeAttribute,
  writeEntries,
} from './format.js';
import { standFor } from './guess.js';
import { createFigure, type Figure, isFigure, isSame, type Memory, type Sketch, type Step, shapeOf } from './sketch.js';

export function pathOf({ path }: AttributeRule): Path {
  return path;
}

export function wouldLose({ cls }: ModelMap, { attribute }: AttributeRule): TypeError {
  const cure = 'Pass { secrets: true } to write it, or { secrets: false } to leave it out.';
  return fault(
    misuse('toPlain', `${cls.name} has a secret in ${label(attribute.name)}, which saving would delete. ${cure}`),
  );
}

function recallMemory({ cls, remember }: ModelMap, model: object): Memory | null | undefined {
  const memory = recall<Memory | null>(model, DATA_READ);
  if (!remember || memory !== undefined) return memory;
  const problem = `this ${cls.name} is a clone that has lost what roundTrip remembers. Copy it with copyOf.`;
  throw fault(misuse('toPlain', problem));
}

function figure(form: Figure['form'], parts: unknown, value?: unknown): Figure | Refused {
  return parts === REFUSED ? parts : createFigure(form, parts as Figure['parts'], value);
}

function atEndOf(steps: readonly Step[], sketch: Sketch): Sketch {
  return steps.reduceRight((part: Sketch, step) => {
    const parts = typeof step === 'number' ? [] : {};
    writeKey(parts, step, part);
    return createFigure('path', parts);
  }, sketch);
}

/** The parts of a model: its `tags`, and then the `sketches` of its attributes, each under its key. */
function arrange({ rules }: ModelMap, tags: Iterable<[string, Tag | undefined]>, sketches: Sketch[]): Figure['parts'] {
  const parts: Record<string, Sketch> = {};
  for (const [key, tag] of tags) writeKey(parts, key, tag);
  rules.forEach(({ path }, at) => {
    const key = path[0];
    const part = path.length > 1 ? atEndOf(path.slice(1), sketches[at]) : sketches[at];
    writeKey(parts, key, Object.hasOwn(parts, key) ? createFigure('layers', [parts[key], part]) : part);
  });
  return parts;
}

export type Write = (by: Sketcher) => unknown;

export class Sketcher implements Writer, Forms {
  /** The writer that it stands in for. */
  readonly writer: Writer;
  readonly keeps: Writer['keeps'];

  constructor(writer: Writer) {
    this.writer = writer;
    this.keeps = writer.keeps;
  }

  /** The sketch that `write` makes of `value`, which is at `step` in the value in hand and was read by `kind`. */
  part(value: unknown, _step: Step | AttributeRule, kind: Kind | undefined, write: Write): unknown {
    const written = write(this);
    const sketch = written === value ? this.#kept(value) : written;
    if (isFigure(sketch)) sketch.kind = kind;
    return sketch;
  }

  /** A value that is left as it is. One that is to be read again is still taken apart, for its unknown keys to stay. */
  #kept(value: unknown): unknown {
    const keep = (part: unknown): unknown => this.#kept(part);
    if (this.keeps && Array.isArray(value)) return figure('list', mapItems(value, keep), value);
    if (this.keeps && isPlainObject(value))
      return figure('object', writeEntries(value, Object.entries(value), keep), value);
    return isObject(value) ? figure('kept', [], value) : value;
  }

  #item(item: Kind | undefined, value: unknown, step: Step): unknown {
    return this.part(value, step, item, (by) => (item ? writeAs(item, value, by) : by.any(value)));
  }

  any(value: unknown, byFields = true): unknown {
    const write = (): unknown => writeAny(value, this, byFields);
    const sketch = this.keeps ? valueOr(value, write) : write();
    if (!isFigure(sketch)) return sketch;
    if (sketch === value) return figure('kept', [], value);
    // A `Set`, or a value with a `toJSON`, has been sketched from a copy.
    if (shapeOf(sketch)) sketch.value = value;
    return sketch;
  }

  whole(value: object): unknown {
    return this.any(value, false);
  }

  items(items: readonly unknown[], item?: Kind): unknown {
    let at = 0;
    const parts = mapItems(items, (value) => this.#item(item, value, at++));
    return figure('list', parts, items);
  }

  entries(container: object, entries: Entries, item?: Kind): unknown {
    const keyed = Array.from(entries, ([key, value]) => [key, { key, value }] as const);
    const write = ({ key, value }: (typeof keyed)[0][1]): unknown =>
      value === undefined ? value : this.#item(item, value, key);
    return figure('object', writeEntries(container, keyed, write), container);
  }

  list(items: readonly unknown[], item: Kind): unknown {
    return passesThrough(items) ? items : this.items(items, item);
  }

  object(container: object, entries: Entries, item: Kind): unknown {
    return passesThrough(container) ? container : this.entries(container, entries, item);
  }

  model(model: object, cls: ModelType): unknown {
    if (!this.keeps && !passesThrough(model) && isWrittenByAttributes(model)) return this.attributes(model, cls);
    const written = this.writer.model(model, cls);
    return written === model || written === REFUSED ? written : this.any(written);
  }

  attribute(rule: AttributeRule, value: unknown): unknown {
    const { serialize, secret } = rule.attribute;
    const write = (): unknown =>
      this.part(value, rule, serialize ? undefined : rule.kind, (by) => writeAttribute(rule, value, by));
    const sketch = secret ? attempt(write, undefined) : write();
    if (serialize && isFigure(sketch)) {
      sketch.serialized = { rule, value };
      standFor(value, sketch);
    }
    return secret && sketch === REFUSED ? refuseWith(takeIssuesOf(rule)) : sketch;
  }

  /** The sketch of a `model` that the `from` of `cls` is to read back, if that is known. */
  attributes(model: object, cls?: ModelType): unknown {
    const merged = mergedMapOf(modelClassOf(model));
    const memory = recallMemory(merged, model);
    const tags = new Map<string, Tag | undefined>(merged.cls['boundkit.discriminator']?.tagsOf(merged, model));
    const { secrets } = thisCopy.progress.options;
    const before = [...(memory?.before ?? [])];
    const now: Sketch[] = [];

    const refused = visitParts(model, merged.rules, pathOf, (rule) => {
      const { index } = rule.field;
      const value = rule.get(model);
      if (value === undefined) recount(-1);
      const isWithheld = rule.attribute.secret && !secrets;
      const write = (): unknown => tags.get(rule.attribute.key) ?? this.attribute(rule, value);
      const wasRead = !secrets && memory?.secrets.includes(index);
      if (wasRead && secrets === undefined) throw wouldLose(merged, rule);
      const sketch = (isWithheld ? valueOr(null, write) : write()) as Sketch;
      if (sketch === REFUSED) return sketch;
      if (isWithheld && secrets === undefined && !isSame(before[index], sketch)) throw wouldLose(merged, rule);
      now[index] = isWithheld && (wasRead || value !== undefined) ? createFigure('secret', [sketch]) : sketch;
      if (wasRead) before[index] = createFigure('secret', [before[index]]);
      return undefined;
    });
    if (refused) return refused;
    const sketch = createFigure('model', arrange(merged, tags, now), model, memory);
    if (!memory) return sketch;
    // A variant that was built directly has no tag in its data. Where its place needs one, that counts as an edit.
    for (const [key] of tagsNeeded(model, cls)) if (readKey(memory.data, key) == null) tags.set(key, undefined);
    sketch.origin = {
      read: memory.data,
      before: createFigure('model', arrange(merged, tags, before), undefined, memory),
    };
    return sketch;
  }
}
