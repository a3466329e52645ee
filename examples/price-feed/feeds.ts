import { EventEmitter } from 'node:events';
import { EventManager, listenWeak } from 'boundkit';
import type { Watcher } from './watcher.js';

type Prices = { price: [price: number] };

export interface Feed {
  readonly source: {
    emit(event: 'price', price: number): unknown;
    listenerCount(event: 'price'): number;
  };
  subscribe(watcher: Watcher): void;
  unsubscribe?(watcher: Watcher): void;
}

function createEmitter(): EventEmitter<Prices> {
  // Node warns past ten listeners, and even the feeds that do not leak have far more.
  return new EventEmitter<Prices>().setMaxListeners(0);
}

/** Four ways to subscribe. Only the last remembers to unsubscribe: it is the control. */
export const feeds = {
  EventEmitter(): Feed {
    const source = createEmitter();
    return { source, subscribe: (watcher) => source.on('price', watcher.onPrice) };
  },

  EventManager(): Feed {
    const source = new EventManager<Prices>();
    return { source, subscribe: (watcher) => source.on('price', watcher.onPrice) };
  },

  'emitter + listenWeak'(): Feed {
    const source = createEmitter();
    return { source, subscribe: (watcher) => listenWeak(source, 'price', watcher.onPrice) };
  },

  'emitter + off()'(): Feed {
    const source = createEmitter();
    return {
      source,
      subscribe: (watcher) => source.on('price', watcher.onPrice),
      unsubscribe: (watcher) => source.off('price', watcher.onPrice),
    };
  },
};

export type FeedName = keyof typeof feeds;
