/** One operation. It gets a running number with which to vary its input, and its result is kept alive. */
export type Operation = (index: number) => unknown;

/** Sets up one contender. Each runs in a process of its own, and imports only its own library. */
export type Contender = () => Promise<Operation>;

export interface Case {
  readonly contenders: Record<string, Contender>;
  /** Gives each operation a macrotask of its own. Only the operation is timed. */
  readonly onePerJob?: boolean;
  /** The same, but the macrotask is timed too, with what V8 does at its end. */
  readonly wholeJobs?: boolean;
}
