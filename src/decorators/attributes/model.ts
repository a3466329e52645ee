import { expectThat } from '../../introspect/misuse.js';
import { buildValues, handOver } from './build.js';
import { expectData } from './issues.js';
import { planOf } from './plan.js';
import { type Data, DISCRIMINATOR, type ModelType, type Plan } from './protocol.js';
import { plainModel } from './to-plain.js';
import type { Plain } from './types.js';

/** In place of the data, from a class made by `attributes` that has started the build itself. */
export const ALREADY_BUILT = {};

/**
 * The base of classes that build themselves from plain data. Each attribute is declared with `@staticFactory` or
 * `@classFactory`, or in a map given to `attributes`. Bad data throws one `AttributeError` that lists every problem.
 *
 * @example
 * class Server extends Model {
 *   @staticFactory(String) host!: string;
 *   @staticFactory(Number) port = 80;
 * }
 * Server.from({ host: 'localhost', port: '8080' }).port; // 8080
 */
export class Model {
  constructor(data: unknown = {}) {
    if (data === ALREADY_BUILT) return;
    const plan = planOf(new.target as unknown as ModelType);
    handOver(plan, this, data as Data, buildValues(plan, data));
  }

  /** Builds an instance of this class, or of the variant that the data's tag names. An instance passes through. */
  static from<T>(this: { readonly prototype: T }, data: unknown): T {
    const cls = this as unknown as ModelType;
    if (typeof cls !== 'function')
      expectThat(false, 'from', 'the receiver', 'a class, as in (data) => Lease.from(data)', cls);
    if (data instanceof cls) return data as T;
    // Unlike `new`, `from` takes no `undefined` to mean empty data: it is what a failed read leaves behind.
    if (data === undefined) expectData(data);
    return new (cls[DISCRIMINATOR]?.select(cls, data) ?? cls)(data) as T;
  }

  /** @internal */
  static 'boundkit.plan'(): Plan {
    return planOf(this as unknown as ModelType);
  }

  /** The attributes as `toPlain` gives them, for `JSON.stringify`. */
  toJSON(): { [key: string]: Plain } {
    return plainModel(this);
  }
}
