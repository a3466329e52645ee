import { inCompat } from '../../support/paths.js';

export const inFrameworks = (...parts: string[]): string => inCompat('frameworks', ...parts);
export const binary = (name: string): string => inFrameworks('node_modules/.bin', name);
