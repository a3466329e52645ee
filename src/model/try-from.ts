import type { CheckedOptions } from '../support/options.js';
import { type BuildOptions, buildOptionsIn } from './build-options.js';
import { asProgram } from './core/issues.js';
import { expectModel } from './declare/declarations.js';
import { type Result, resultOf } from './result.js';

/**
 * Calls the `from` of a model class, and gives `{ value }`, or `{ issues }` for bad data. It captures no stack, so bad
 * data costs less than under `from`. A fault of the program still throws.
 *
 * @example
 * const result = tryFrom(Server, await request.formData());
 * if (result.issues) return page(result.issues);
 */
export function tryFrom<T extends { toJSON(): unknown }, O = unknown>(
  cls: { readonly prototype: T; readonly from: unknown },
  data: unknown,
  options?: O & CheckedOptions<O, BuildOptions>,
): Result<T>;
export function tryFrom(cls: unknown, data: unknown, options?: unknown): Result<object> {
  const model = asProgram(() => {
    expectModel('tryFrom', cls);
    return cls;
  });
  return resultOf({ ...buildOptionsIn('tryFrom', options), validating: true }, (given) => model.from(given), data);
}
