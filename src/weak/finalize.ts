interface Droppable {
  drop(): void;
}

let registry: FinalizationRegistry<Droppable> | undefined;

/** Whether this host reports collections. Where it does not, weak holders must look for themselves. */
export function canFinalize(): boolean {
  return typeof FinalizationRegistry === 'function';
}

/**
 * Drops `handle` some time after `target` is collected. The registry holds `handle`, so it must not lead to `target`.
 */
export function dropAfter(target: object, handle: Droppable): void {
  if (!canFinalize()) return;
  registry ??= new FinalizationRegistry((each) => each.drop());
  registry.register(target, handle);
}
