import type { Key } from '../support/types.js';
import { Roster } from './roster.js';
import type { Listener, Subscription } from './subscription.js';

/** One event's subscriptions, in order. A strong one maps to its listener, which is all that makes it strong. */
interface Channel {
  readonly subscriptions: Map<Subscription, Listener | undefined>;
  /** The live listeners, held until the next microtask. */
  pinned: readonly Listener[] | undefined;
  lookups: number;
}

/**
 * A `deref` costs more than the call it leads to, so a burst of emits shares one list of listeners. That changes no
 * lifetime: the language keeps what was dereferenced until the job ends anyway. Pinning costs a microtask, which is
 * wasted on a lone emit, so only one lookup in this many does it.
 */
const PIN_EVERY = 16;

/** The subscriptions of an `EventManager`, by event. */
export class Channels extends Roster {
  readonly #channels = new Map<Key, Channel>();

  /** Starts sending events to `subscription`. A strong one keeps its owner alive until it is dropped. */
  attach(subscription: Subscription, strong: boolean): Subscription {
    const listener = subscription.listener();
    if (!listener) return subscription;
    const { event } = subscription;
    const channel = this.#channels.get(event) ?? { subscriptions: new Map(), pinned: undefined, lookups: 0 };
    channel.subscriptions.set(subscription, strong ? listener : channel.subscriptions.get(subscription));
    channel.pinned = undefined;
    this.#channels.set(event, channel);
    return subscription;
  }

  protected detach(subscription: Subscription): void {
    const channel = this.#channels.get(subscription.event) as Channel;
    channel.subscriptions.delete(subscription);
    channel.pinned = undefined;
    if (!channel.subscriptions.size) this.#channels.delete(subscription.event);
  }

  /** The live listeners of `event`. The list never changes, so an emit can walk it while listeners come and go. */
  listeners(event: Key): readonly Listener[] {
    this.used();
    const channel = this.#channels.get(event);
    return channel ? (channel.pinned ?? this.#collect(channel)) : [];
  }

  clear(event: Key | undefined): void {
    for (const name of event === undefined ? this.#channels.keys() : [event]) {
      for (const subscription of this.#channels.get(name)?.subscriptions.keys() ?? []) subscription.drop();
    }
  }

  #collect(channel: Channel): readonly Listener[] {
    const live: Listener[] = [];
    for (const subscription of channel.subscriptions.keys()) {
      const listener = subscription.listener();
      if (listener) live.push(listener);
      else subscription.drop();
    }
    if (++channel.lookups % PIN_EVERY === 0) {
      channel.pinned = live;
      Promise.resolve().then(() => {
        channel.pinned = undefined;
      });
    }
    return live;
  }
}
