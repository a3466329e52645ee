export interface Droppable {
  drop(): void;
}

let registry: FinalizationRegistry<Droppable> | undefined;

/** Whether this host reports collections. Where it does not, weak holders must look for themselves. */
export function canFinalize(): boolean {
  return typeof FinalizationRegistry === 'function';
}

/**
 * Drops `handle` some time after `target` is collected. The registry holds `handle`, so it must not lead to `target`.
 * A `token` lets `cancelDrop` undo this, at a cost in memory.
 */
export function dropAfter(target: object, handle: Droppable, token?: object): void {
  if (!canFinalize()) return;
  registry ??= new FinalizationRegistry((each) => each.drop());
  registry.register(target, handle, token);
}

export function cancelDrop(token: object): void {
  registry?.unregister(token);
}
