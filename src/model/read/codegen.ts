import { expectObject, expectThat, label, misuse } from '../../support/misuse.js';

let wanted = true;
let forbidden = false;

/**
 * Sets how boundkit works in this process. With `codegen: false` it never tries to generate code, so a strict Content
 * Security Policy reports no violation. Call it before the first model is built.
 *
 * @example
 * configure({ codegen: false });
 */
export function configure(settings: { readonly codegen?: boolean }): void {
  expectObject('configure', 'the argument', settings);
  const { codegen = wanted, ...rest } = settings;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) throw misuse('configure', `${label(unknown)} is not a setting. Use codegen.`);
  expectThat(typeof codegen === 'boolean', 'configure', 'codegen', 'a boolean', codegen);
  wanted = codegen;
}

/** The only way in which a user's text enters generated code. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

let serial = 0;

/**
 * Runs `lines` with `scope` as their constants, for what they return. It gives `undefined` where code may not be
 * generated.
 */
export function generate<T>(lines: readonly string[], scope: Record<string, unknown>): T | undefined {
  if (!wanted || forbidden) return undefined;
  // Runtimes cache code by its text. The serial number keeps two classes of one shape from sharing type feedback.
  const source = ["'use strict';", ...lines, `// ${serial++}`].join('\n');
  try {
    return new Function(...Object.keys(scope), source)(...Object.values(scope));
  } catch {
    forbidden = true;
    return undefined;
  }
}
