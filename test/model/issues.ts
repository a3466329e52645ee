import { AttributeError, attributes, configure, Model, staticFactory } from 'boundkit';
import { afterAll, beforeAll, describe } from 'vitest';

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

/** The value that `factory` makes of `raw`, as the one attribute of a model. */
export const readAs = (factory, raw, options) => attributes({ value: factory }).from({ value: raw }, options).value;

/** Runs the tests of a file or a `describe` twice: with generated code, and with the loop. */
export function inBothModes(define) {
  describe.each([
    ['generated code', true],
    ['the loop', false],
  ])('with %s', (_, codegen) => {
    beforeAll(() => configure({ codegen }));
    afterAll(() => configure({ codegen: true }));
    define();
  });
}

/** Runs `define` with each way to make a class from a map of entries: as a map, and as decorated fields. */
export function inBothForms(define) {
  const withField = (Base, [name, entry]) => {
    const decorator = '~entry' in entry ? entry : staticFactory(entry);
    return class extends Base {
      @decorator [name];
    };
  };
  inBothModes(() => {
    describe('in a map', () => define((map, Base = Model) => attributes(map, Base)));
    describe('on fields', () => define((map, Base = Model) => Object.entries(map).reduce(withField, Base)));
  });
}
