import type { Handle } from '../bind/handle.js';
import type { Key } from '../support/types.js';
import { Roster } from './roster.js';
import type { Listener, Subscription } from './subscription.js';

/** One event's subscriptions, in order. A strong one maps to its listener, which is all that makes it strong. */
interface Channel {
  readonly subscriptions: Map<Subscription, Listener | undefined>;
  /**
   * The list of listeners that the last emit used. The first `deref` of a `WeakRef` in a job is slow, so an emit makes
   * one for the list, not one for each listener. No owner lives longer for it: a job that emits would keep every owner
   * until it ends anyway, and at any other time the list can be collected along with them.
   */
  snapshot: WeakRef<Snapshot> | undefined;
  /** Whether the snapshot is out of date. To empty it takes a `deref`, which would keep its owners until the job ends. */
  changed: boolean;
}

/** A change refills this box. A new `WeakRef` for each change would keep every old list until the job ends. */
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

  protected *attached(): Iterable<Subscription> {
    for (const { subscriptions } of this.#channels.values()) yield* subscriptions.keys();
  }

  protected detach(subscription: Subscription): void {
    const channel = this.#channels.get(subscription.event);
    if (!channel?.subscriptions.delete(subscription)) return;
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
    // This comes first, because a drop below can end a listener that is in the list already, if they share a signal.
    channel.changed = false;
    for (const subscription of channel.subscriptions.keys()) {
      const listener = subscription.listener();
      if (listener) listeners.push(listener);
      else subscription.drop();
    }
    if (snapshot) snapshot.listeners = listeners;
    else channel.snapshot = new WeakRef({ listeners });
    return listeners;
  }
}
