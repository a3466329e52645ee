import { AttributeError } from 'boundkit';

/** The `AttributeError` that `build` throws. */
export function errorOf(build) {
  try {
    build();
  } catch (error) {
    if (error instanceof AttributeError) return error;
    throw error;
  }
  throw new Error('Expected an AttributeError, but nothing was thrown.');
}

export const linesOf = (build) => errorOf(build).message.split('\n');
export const pathsOf = (build) => errorOf(build).issues.map(({ path }) => path.join('.'));
