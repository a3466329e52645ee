import { bound, listenWeak } from 'boundkit';
import { Card } from './card.js';
import { feed } from './feed.js';

export type Mode = 'weak' | 'strong';

/** A card that follows the feed. It has no `disconnectedCallback` on purpose: that is the mistake on show. */
export abstract class Widget extends Card {
  static callsAfterRemoval = 0;

  #subscriptions?: AbortController;

  subscribe(mode: Mode): void {
    // The signal is only for changing mode. Nothing aborts it when the widget is removed.
    this.#subscriptions?.abort();
    this.#subscriptions = new AbortController();
    const { signal } = this.#subscriptions;

    if (mode === 'weak') {
      feed.on('sample', this.update, { signal });
      listenWeak(window, 'resize', this.layout, { signal });
    } else {
      feed.onStrong('sample', this.update, { signal });
      window.addEventListener('resize', this.layout, { signal });
    }
  }

  @bound
  update(load: readonly number[]): void {
    if (this.isConnected) this.show(load);
    else Widget.callsAfterRemoval++;
  }

  @bound
  layout(): void {
    if (this.isConnected) this.paint();
    else Widget.callsAfterRemoval++;
  }
}
