import { expectThat } from '../../support/misuse.js';
import { builderOf } from './build/builder.js';
import { expectData } from './build/issues.js';
import { type Data, isModel, type ModelType } from './build/model-class.js';
import type { Plain } from './factories/types.js';
import { plainModel } from './output/write.js';

function dispatch(cls: ModelType, data: unknown): object {
  expectThat(isModel(cls), 'from', 'the receiver', 'a class, as in (data) => Lease.from(data)', cls);
  if (data instanceof cls) return data;
  // Unlike `new`, `from` takes no `undefined` to mean empty data: it is what a failed read leaves behind.
  expectData(data);
  return new (cls['boundkit.dispatcher']?.select(cls, data) ?? cls)(data);
}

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
  /** A subclass's constructor must pass `data` on. The compiler requires it, so that `super()` cannot lose it. */
  constructor(data: unknown);
  constructor(data: unknown = {}) {
    const cls = new.target as unknown as ModelType;
    const builder = cls['boundkit.builder'];
    // Two calls, because the engine inlines the first only if no other builder can flow into it.
    if (builder?.cls === cls) builder.build(this, data);
    else builderOf(cls).build(this, data);
  }

  /** Builds an instance of this class, or of the variant that the data's tag names. An instance passes through. */
  static from<T>(this: { readonly prototype: T }, data: unknown): T {
    const cls = this as unknown as ModelType;
    // An object literal for a class without variants, which is most data, needs no more thought.
    if (cls && !cls['boundkit.dispatcher'] && (data as Data)?.constructor === Object) return new cls(data) as T;
    return dispatch(cls, data) as T;
  }

  /** @internal */
  static 'boundkit.model'(): void {}

  /** The attributes as `toPlain` gives them, for `JSON.stringify`. */
  toJSON(): { [key: string]: Plain } {
    return plainModel(this);
  }
}
