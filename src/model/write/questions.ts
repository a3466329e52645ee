// What a save can learn about a function or a schema by running it again, on data of its own choice.

import { isObject, orNothing, tagOf } from '../../support/values.js';
import { isPlainObject, readKey } from '../core/data.js';
import { orThrow } from '../core/issues.js';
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

/** What is compared of a value that has no parts. An instance that is passed through counts as its text. */
function leafOf(value: unknown): unknown {
  if (tagOf(value) === 'Date') return (value as Date).toJSON();
  return isObject(value) && !isPlainObject(value) ? String(value) : value;
}

/** The keys under which `plain` is not what `sketch` stands for. An item has the key of its list. */
export function differingKeys(
  plain: unknown,
  sketch: Sketch,
  key: string | null = null,
  found: Keys = new Set(),
): Keys {
  const shape = shapeOf(sketch);
  if (shape === 'list' ? Array.isArray(plain) : shape && isPlainObject(plain)) {
    for (const step of new Set([...Object.keys(plain as object), ...stepsOf(sketch).map(String)]))
      differingKeys(readKey(plain as object, step), partOf(sketch, step), shape === 'list' ? key : step, found);
  } else if (shape || leafOf(plain) !== leafOf(figureOf(sketch)?.value ?? sketch)) found.add(key);
  return found;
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

  /** What the factory makes of the data that `make` gives, as that would be written. It is `undefined` if it refuses. */
  #reread(make: () => unknown): unknown {
    const [writer, rule] = [this.#writer, figureOf(this.#claim.now)?.rule];
    if (++this.#readings > MOST_READINGS) return undefined;
    return orNothing(() => {
      // It gets a copy, since it may change or freeze its input.
      const raw = orThrow(writer.any(orThrow(make())));
      const value = orThrow(this.#factory.read(raw));
      abandonMade(value, raw);
      return orThrow(rule ? writeAttribute(rule, value, writer) : writeAs(this.#factory, value, writer));
    });
  }

  readonly #original = (): unknown => copyWriter(this.#writer)(this.#claim.read);

  /** The keys for which the same data now gives another value, such as a computed default. They prove nothing. */
  #unsteadyKeys(): Keys {
    const claim = this.#claim;
    this.#unsteady ??= containerOf(claim) ? differingKeys(this.#reread(this.#original), claim.before) : new Set();
    return this.#unsteady;
  }

  #gives(make: () => unknown, sketch: Sketch): boolean {
    return [...differingKeys(this.#reread(make), sketch)].every((key) => key !== null && this.#unsteadyKeys().has(key));
  }

  /** Whether it still takes the data that it has read. It may have needed the context or the source of that build. */
  canAnswer(): boolean {
    return !!containerOf(this.#claim) && !this.#unsteadyKeys().has(null);
  }

  /** Whether it reads the data that `make` gives as the edited value. */
  readsBack(make: () => unknown): boolean {
    return this.#gives(make, this.#claim.now);
  }

  /** Whether the value of `key` had any effect when the data was read. If not, that is an unknown key. */
  hasRead(key: string): boolean {
    const hasEffect = (other: string): boolean =>
      !this.#gives(() => replaced(this.#original(), key, other), this.#claim.before);
    // Of a value that counts as true and one that does not, one is sure to differ from what was read.
    if (!this.#keysRead.has(key)) this.#keysRead.set(key, this.canAnswer() && ['?', ''].some(hasEffect));
    return !!this.#keysRead.get(key);
  }
}
