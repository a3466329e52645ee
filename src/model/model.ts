import { expectThat } from '../support/misuse.js';
import type { CheckedOptions } from '../support/options.js';
import { isObject } from '../support/values.js';
import { type BuildOptions, buildOptionsIn } from './build-options.js';
import { builderOf } from './builder-of.js';
import { asProgram, orThrow } from './core/issues.js';
import { isModel } from './core/model-class.js';
import { type Copy, thisCopy, withOptions } from './core/progress.js';
import type { Data, ModelType } from './core/types.js';
import { hasSecret } from './declare/secrets.js';
import { withData } from './read/forms.js';
import type { Plain } from './write/plain.js';
import { secretsOf } from './write/secret-parts.js';
import { writer } from './write/write.js';
import { writeModel } from './write/write-model.js';

/** An instance of `cls`, or of the variant that `data` names. */
function construct(cls: ModelType, data: Data): object {
  const variants = cls['boundkit.discriminator'];
  const builder = builderOf(variants === undefined ? cls : orThrow(variants.select(cls, data)));
  return builder.create(data);
}

function constructAny(cls: ModelType, data: unknown): object {
  asProgram(() => expectThat(isModel(cls), 'from', 'the receiver', 'a class, as in (data) => Lease.from(data)', cls));
  if (data instanceof cls) return data;
  // Unlike `new`, `from` takes no `undefined` to mean empty data: it is what a failed read leaves behind.
  return withData(cls, data, (fields) => construct(cls, fields));
}

function constructWith(cls: ModelType, data: unknown, options: object): object {
  return withOptions(buildOptionsIn('from', options), () => constructAny(cls, data));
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
    const builder = cls['boundkit.build'];
    // Two calls, because V8 inlines the first only if no other builder can flow into it.
    const error = builder?.cls === cls ? builder.build(this, data) : builderOf(cls).build(this, data);
    if (error !== undefined) throw error;
  }

  /**
   * Builds an instance of this class, or of the variant that the data's tag names. An instance passes through. The
   * options hold for the whole build, nested models included.
   */
  static from<T, O = unknown>(
    this: { readonly prototype: T },
    data: unknown,
    options: O & CheckedOptions<O, BuildOptions>,
  ): T;
  static from<T>(this: { readonly prototype: T }, data: unknown): T;
  static from(this: unknown, data: unknown, options?: unknown): unknown {
    const cls = this as ModelType;
    if (isObject(options)) return constructWith(cls, data, options);
    const builder = cls?.['boundkit.build'];
    const instance = builder !== undefined && builder.cls === cls ? builder.createIfUsual(data) : undefined;
    if (instance !== undefined) return instance;
    const isUsual = data?.constructor === Object && cls?.['boundkit.model'] !== undefined;
    return isUsual ? construct(cls, data as Data) : constructAny(cls, data);
  }

  /** @internal */
  static 'boundkit.model'(): Copy {
    return thisCopy;
  }

  /** @internal */
  static 'boundkit.hasSecret'(this: ModelType, orFunction = false): boolean {
    return hasSecret(this, orFunction);
  }

  /** @internal */
  static 'boundkit.secretsOf'(root: object): unknown[] {
    return secretsOf(root);
  }

  /** The attributes as `toPlain` gives them, for `JSON.stringify`. */
  toJSON(): { [key: string]: Plain } {
    return orThrow(writeModel(this, writer)) as { [key: string]: Plain };
  }
}
