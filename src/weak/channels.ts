import type { Handle } from '../bind/handle.js';
import type { Key } from '../support/types.js';
import { Roster } from './roster.js';
import type { Listener, Subscription } from './subscription.js';

/** One event's subscriptions, in order. A strong one maps to its listener, which is all that makes it strong. */
interface Channel {
  readonly subscriptions: Map<Subscription, Listener | undefined>;
  /**
   * The first `deref` of a `WeakRef` in a job costs more than the call it leads to, so an emit reaches all its listeners
   * through this one. No owner lives longer for it: an emit would have kept each until the job ends anyway, and
   * otherwise the list goes in the same collection as they do.
   */
  snapshot: WeakRef<Snapshot> | undefined;
  /** Whether the snapshot is out of date. Emptying it would take a `deref`, which keeps every owner for the job. */
  changed: boolean;
}

/** It is filled again rather than replaced, because each target of a `WeakRef` stays until the job ends. */
interface Snapshot {
  listeners: readonly Listener[];
}

/** The subscriptions of an `EventManager`, by event. */
export class Channels extends Roster {
  readonly #channels = new Map<Key, Channel>();

  /** `manager` is the object itself, never a proxy of it. It owns the listeners that have no owner. */
  constructor(readonly manager: object) {
    super();
  }

  /** Starts sending events to `subscription`. A strong one keeps its owner alive until it is dropped. */
  attach(subscription: Subscription, strong: boolean): Handle {
    const listener = subscription.listener();
    if (!listener) return subscription.handle;
    const { event } = subscription;
    const channel = this.#channels.get(event) ?? { subscriptions: new Map(), snapshot: undefined, changed: true };
    channel.subscriptions.set(subscription, strong ? listener : channel.subscriptions.get(subscription));
    channel.changed = true;
    this.#channels.set(event, channel);
    return subscription.handle;
  }

  protected detach(subscription: Subscription): void {
    const channel = this.#channels.get(subscription.event) as Channel;
    channel.subscriptions.delete(subscription);
    channel.changed = true;
    if (!channel.subscriptions.size) this.#channels.delete(subscription.event);
  }

  /** The live listeners of `event`. The list never changes, so an emit can walk it while listeners come and go. */
  listeners(event: Key): readonly Listener[] {
    this.used();
    const channel = this.#channels.get(event);
    if (!channel) return [];
    const snapshot = channel.snapshot?.deref();
    return snapshot && !channel.changed ? snapshot.listeners : this.#refresh(channel, snapshot);
  }

  clear(event: Key | undefined): void {
    for (const name of event === undefined ? this.#channels.keys() : [event]) {
      for (const subscription of this.#channels.get(name)?.subscriptions.keys() ?? []) subscription.drop();
    }
  }

  #refresh(channel: Channel, snapshot: Snapshot | undefined): readonly Listener[] {
    const listeners: Listener[] = [];
    for (const subscription of channel.subscriptions.keys()) {
      const listener = subscription.listener();
      if (listener) listeners.push(listener);
      else subscription.drop();
    }
    if (snapshot) snapshot.listeners = listeners;
    else channel.snapshot = new WeakRef({ listeners });
    channel.changed = false;
    return listeners;
  }
}
