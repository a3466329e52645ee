// The listeners that one owner has on one source. Most owners have one or a few, and a `Map` takes more memory than
// a listener does. So a lone listener stands for itself, a few are an array, and only many get an index.

import type { Key } from '../support/types.js';
import { isKey } from '../support/values.js';
import type { Listener } from './subscription.js';

/** What one owner listens to one event with. */
interface Entry {
  readonly byId: Map<unknown, Listener>;
  /** The ids that are names. An owner has few, whereas it may have any number of closures. */
  names: readonly Key[];
}

type Index = Map<Key, Entry>;

export type Group = Listener | Listener[] | Index;

/** The most listeners that are searched one by one. */
const FEW = 8;

function addTo(index: Index, listener: Listener): Index {
  const { event, id } = listener;
  const entry: Entry = index.get(event) ?? { byId: new Map(), names: [] };
  entry.byId.set(id, listener);
  if (isKey(id)) entry.names = entry.names.concat(id);
  return index.set(event, entry);
}

function indexOf(listeners: readonly Listener[]): Index {
  return listeners.reduce(addTo, new Map());
}

export function listenersIn(group: Group | undefined): Listener[] {
  if (group instanceof Map) return [...group.values()].flatMap(({ byId }) => [...byId.values()]);
  if (Array.isArray(group)) return group;
  return group ? [group] : [];
}

/** The listeners of `event` in `group`, if it has any. */
export function entryIn(group: Group, event: Key): Entry | undefined {
  if (group instanceof Map) return group.get(event);
  return indexOf(listenersIn(group).filter((listener) => listener.event === event)).get(event);
}

/** The group that takes the place of `group` when `listener` joins it. */
export function withListener(group: Group | undefined, listener: Listener): Group {
  if (!group) return listener;
  if (group instanceof Map) return addTo(group, listener);
  const listeners = listenersIn(group).concat(listener);
  return listeners.length > FEW ? indexOf(listeners) : listeners;
}

/** The group that takes the place of `group` when `listener` leaves it, unless that was its last. */
export function withoutListener(group: Group | undefined, listener: Listener): Group | undefined {
  if (!(group instanceof Map)) {
    const others = listenersIn(group).filter((other) => other !== listener);
    return others.length > 1 ? others : others[0];
  }
  const { event, id } = listener;
  const entry = group.get(event);
  if (entry?.byId.delete(id)) {
    entry.names = entry.names.filter((name) => name !== id);
    if (!entry.byId.size) group.delete(event);
  }
  return group.size ? group : undefined;
}
