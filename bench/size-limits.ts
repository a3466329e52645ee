import { gzipSync } from 'node:zlib';

/**
 * The most that each import may add to a bundle, in bytes, under esbuild and under webpack. A limit guards against an
 * accident, such as an import that drags in a whole layer. Where clear code needs more, raise it.
 */
export const SIZE_LIMITS: Record<string, number> = {
  '{ bound }': 2350,
  '{ mix, mixin }': 2000,
  '{ WeakBoundMethod }': 2200,
  '{ EventManager }': 3400,
  '{ VerboseMethod }': 7100,
  '{ Model, staticFactory, classFactory }': 33_800,
  '*': 63_800,
};

/** A module that keeps `names` in its bundle, and adds nothing of its own. */
export const moduleKeeping = (names: string): string => `export ${names} from 'boundkit';`;

export const gzippedSize = (code: string): number => gzipSync(code, { level: 9 }).length;
