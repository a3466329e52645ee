import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const inRoot = (...parts: string[]): string => join(ROOT, ...parts);
export const inCompat = (...parts: string[]): string => inRoot('compat', ...parts);
const installed = (path: string): string => inCompat('node_modules', path);

/** Each compiler's script, by the version that it must report. */
export const TSC = {
  '5.0': installed('ts50/bin/tsc'),
  '5.2': installed('ts52/bin/tsc'),
  '5.9': inRoot('node_modules/typescript/bin/tsc'),
  '7': installed('ts7/bin/tsc'),
};
export type TscVersion = keyof typeof TSC;
export const SUPPORTED_TSC: TscVersion[] = ['5.2', '5.9', '7'];

export const NODE = {
  20: installed('node20/bin/node'),
  22: installed('node22/bin/node'),
  24: installed('node24/bin/node'),
};
export const BUN = installed('@oven/bun-linux-x64/bin/bun');
export const DENO = installed('@deno/linux-x64-glibc/deno');
