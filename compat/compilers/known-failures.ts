import type { CompilerName } from '../support/compilers.js';

export interface KnownFailure {
  /** The test's full name. */
  test: string;
  /** The compiler's bug. */
  reason: string;
  /** What the failure says, so that no other failure hides behind it. */
  message: RegExp;
}

/** Each of these must fail, so that a fix is noticed. */
export const KNOWN_FAILURES: Partial<Record<CompilerName, KnownFailure[]>> = {
  swc: [
    {
      test: 'stored output opens whole, and is written again the same',
      reason: "context.access.get of a #private field refers to a variable that swc's helper lacks",
      message: /mac: desc is not defined/,
    },
    {
      test: 'copyOf keeps each #private attribute of the line',
      reason: 'the same',
      message: /desc is not defined/,
    },
    {
      test: 'a trace hides the secret of a model in a #private attribute, an accessor, a plain field or an argument',
      reason: 'the same, so the model in that attribute is not found',
      message: /App\.open returned \[\\?"one/,
    },
    {
      test: 'a build that fails leaves no promise unhandled in a #private attribute',
      reason: 'the same, so the promise in that attribute is not found',
      message: /expected \[ Error: bad url \]/,
    },
    {
      test: 'a #private accessor takes its value under another decorator',
      reason: 'the same, in context.access.set',
      message: /desc is not defined/,
    },
  ],
};
