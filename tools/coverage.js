// Vitest looks for its provider beside itself, so its config names this module instead.
export { default } from '@vitest/coverage-v8';
