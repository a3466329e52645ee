import { type Issue, isAttributeError } from './core/error.js';
import { type Options, withOptions } from './core/progress.js';

/** A value or its issues, as a Standard Schema gives them. */
export type Result<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly value?: undefined; readonly issues: readonly Issue[] };

/** What `build` makes of `data` under `options`, or the issues. A fault of the program is thrown. */
export function resultOf<T>(
  options: Options & { readonly validating: true },
  build: (data: unknown) => T,
  data: unknown,
): Result<T> {
  // The `try` is inside, because each `finally` on the way out would cost another throw.
  return withOptions(options, () => {
    try {
      return { value: build(data) };
    } catch (error) {
      if (!isAttributeError(error)) throw error;
      // Servers send these issues to the client as they are, so a cause, which may quote a value, is left out.
      return { issues: error.issues.map(({ path, message }) => ({ path, message })) };
    }
  });
}
