// What a save can learn about a function or a schema by running it again, on data of its own choice.

import { isObject, orNothing } from '../../support/values.js';
import { isPlainObject, readKey } from '../core/data.js';
import { orThrow, valueOr } from '../core/issues.js';
import { withOptions } from '../core/progress.js';
import { abandonMade } from '../core/promises.js';
import { type Kind, type Writer, writeAs } from '../factories/kind.js';
import type { Claim } from './claims.js';
import { copyWriter } from './copy.js';
import { writeAttribute } from './format.js';
import { containerOf } from './origins.js';
import { figureOf, partOf, type Sketch, shapeOf, stepsOf } from './sketch.js';

/** Each reading is of the whole value, so their number must not grow with the data. */
const MOST_READINGS = 200;

/** A key at any depth. `null` stands for the whole value. */
type Keys = Set<string | null>;

function textOf(value: unknown): string | undefined {
  return orNothing(() => JSON.stringify(value));
}

/** `data`, with `other` as the value of `key`, wherever it has that. */
function replaced(data: unknown, key: string, other: unknown): unknown {
  if (Array.isArray(data)) return data.map((item) => replaced(item, key, other));
  if (!isPlainObject(data)) return data;
  return Object.fromEntries(
    Object.entries(data).map(([at, part]) => [at, at === key ? other : replaced(part, key, other)]),
  );
}

/** The questions for the `factory` of one edited value. */
export class Questions {
  readonly #claim: Claim;
  readonly #factory: Kind;
  readonly #writer: Writer;
  readonly #keysRead = new Map<string, boolean>();
  #unsteady: Keys | undefined;
  #readings = 0;

  constructor(claim: Claim, factory: Kind, writer: Writer) {
    this.#claim = claim;
    this.#factory = factory;
    this.#writer = writer;
  }

  /** Whether there have been too many. The factory then counts as refusing all data. */
  get areTooMany(): boolean {
    return this.#readings > MOST_READINGS;
  }

  /** `value` as JSON has it, though the save may pass it through. */
  #json(value: unknown): unknown {
    return valueOr(value, () => withOptions({ passThrough: undefined }, () => this.#writer.any(value)));
  }

  /** The keys under which `plain` is not what `sketch` stands for. An item has the key of its list. */
  differingKeys(plain: unknown, sketch: Sketch, key: string | null = null, found: Keys = new Set()): Keys {
    const shape = shapeOf(sketch);
    const isInstance = isObject(plain) && !Array.isArray(plain) && !isPlainObject(plain);
    const json = isInstance ? this.#json(plain) : plain;
    if (!shape) {
      const isEqual = isObject(sketch) ? textOf(json) === textOf(this.#json(sketch.value)) : json === sketch;
      return isEqual ? found : found.add(key);
    }
    if (!isObject(json) || Array.isArray(json) !== (shape === 'list')) return found.add(key);
    for (const step of new Set([...Object.keys(json), ...stepsOf(sketch).map(String)]))
      this.differingKeys(readKey(json, step), partOf(sketch, step), shape === 'list' ? key : step, found);
    return found;
  }

  /** What `write` gives for the value that the factory makes of `data()`. It is `undefined` if that refuses. */
  #reread(data: () => unknown, write = this.#write): unknown {
    if (++this.#readings > MOST_READINGS) return undefined;
    return orNothing(() => {
      // It gets a copy, since it may change or freeze its input.
      const raw = orThrow(this.#writer.any(orThrow(data())));
      const value = orThrow(this.#factory.read(raw));
      abandonMade(value, raw);
      return orThrow(write(value));
    });
  }

  readonly #write = (value: unknown): unknown => {
    const rule = figureOf(this.#claim.now)?.serialized?.rule;
    return rule ? writeAttribute(rule, value, this.#writer) : writeAs(this.#factory, value, this.#writer);
  };

  readonly #original = (): unknown => copyWriter(this.#writer)(this.#claim.read);

  /** The keys for which the same data now gives another value, such as a computed default. They prove nothing. */
  #unsteadyKeys(): Keys {
    const claim = this.#claim;
    this.#unsteady ??= containerOf(claim) ? this.differingKeys(this.#reread(this.#original), claim.before) : new Set();
    return this.#unsteady;
  }

  /** The keys in which `plain` differs from `sketch`, but for the unsteady ones. */
  #wrongKeys(plain: unknown, sketch: Sketch): (string | null)[] {
    return [...this.differingKeys(plain, sketch)].filter((key) => key === null || !this.#unsteadyKeys().has(key));
  }

  /** Whether it still takes the data that it has read. It may have needed the context or the source of that build. */
  canAnswer(): boolean {
    return !this.#unsteadyKeys().has(null);
  }

  /** The keys in which what it reads from `data()` is not the edited value. */
  misreadKeys(data: () => unknown): (string | null)[] {
    return this.#wrongKeys(this.#reread(data), this.#claim.now);
  }

  readsBack(data: () => unknown): boolean {
    return this.misreadKeys(data).length === 0;
  }

  /** Whether `data` also gives what `serialize` masks or leaves out of the value, such as a password. */
  keepsHiddenParts(data: unknown): boolean {
    const { serialized } = figureOf(this.#claim.now) ?? {};
    const text = (value: unknown): unknown => textOf(this.#json(value));
    return !serialized || this.#reread(() => data, text) === text(serialized.value);
  }

  /** Whether it reads an edited key of `data` as that was before the edit. */
  undoesAnEdit(data: unknown): boolean {
    const reread = this.#reread(() => data);
    const changed = this.differingKeys(reread, this.#claim.before);
    return !changed.has(null) && this.#wrongKeys(reread, this.#claim.now).some((key) => !changed.has(key));
  }

  /** Whether the value of `key` had any effect when the data was read. If not, that is an unknown key. */
  hasRead(key: string): boolean {
    const reread = (other: string): unknown => this.#reread(() => replaced(this.#original(), key, other));
    const hasEffect = (other: string): boolean => this.#wrongKeys(reread(other), this.#claim.before).length > 0;
    // Of a value that counts as true and one that does not, one is sure to differ from what was read.
    if (!this.#keysRead.has(key))
      this.#keysRead.set(key, !!containerOf(this.#claim) && this.canAnswer() && ['?', ''].some(hasEffect));
    return !!this.#keysRead.get(key);
  }
}
