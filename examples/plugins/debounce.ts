export interface Debounced<Args extends unknown[]> {
  (...args: Args): void;
  cancel(): void;
}

/** Calls `fn` once the calls have paused for `ms`. It knows nothing of classes: lodash's would do as well. */
export function debounce<Args extends unknown[]>(fn: (...args: Args) => void, ms: number): Debounced<Args> {
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => clearTimeout(timer);
  const debounced = (...args: Args): void => {
    cancel();
    timer = setTimeout(fn, ms, ...args);
  };
  return Object.assign(debounced, { cancel });
}
