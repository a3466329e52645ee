export interface Problem {
  readonly message: string;
  /** Absent where the file as a whole is at fault. */
  readonly line?: number;
}

/** A fault of the user's file, as opposed to a bug: it is printed without a stack trace. */
export class BadFile extends Error {
  readonly problems: readonly Problem[];

  constructor(...problems: Problem[]) {
    super(problems[0]?.message);
    this.problems = problems;
  }
}
