import { bound } from 'boundkit';
import type { Board } from './board.js';
import { find, setText } from './dom.js';
import { feed, SAMPLE_MS } from './feed.js';
import { type Census, Timeline } from './timeline.js';
import { Widget } from './widget.js';

function widgets(count: number): string {
  return count === 1 ? '1 removed widget is' : `${count} removed widgets are`;
}

/** Counts widgets against listeners. It polls, because a subscription of its own would be counted too. */
export class Monitor {
  readonly #board: Board;
  readonly #timeline = new Timeline();
  #leaked = 0;

  constructor(board: Board) {
    this.#board = board;
    new MutationObserver(this.onBoardChange).observe(board.element, { childList: true });
    setInterval(this.sample, SAMPLE_MS);
  }

  @bound
  onBoardChange(records: MutationRecord[]): void {
    if (this.#board.mode === 'strong') for (const record of records) this.#leaked += record.removedNodes.length;
    setText('#outcome', '');
    this.refresh();
  }

  /** Adds this moment to the chart. */
  @bound
  sample(): void {
    this.#timeline.record(this.refresh());
  }

  refresh(): Census {
    const onScreen = this.#board.widgets.length;
    const listeners = feed.listenerCount('sample');
    const lingering = listeners - onScreen;
    setText('#on-screen', onScreen);
    setText('#listeners', listeners);
    setText('#lingering', lingering);
    setText('#wasted', Widget.callsAfterRemoval.toLocaleString());
    setText('#verdict', this.#verdict(lingering - this.#leaked));
    find('#monitor').dataset.state = this.#state(lingering);
    return { onScreen, listeners };
  }

  /** Says what came of an attempt to provoke a collection. */
  report(collected: boolean): void {
    const success =
      this.#leaked > 0 ? 'A collection ran, but none can free a strong listener.' : 'The browser collected.';
    setText('#outcome', collected ? success : 'The browser chose not to collect. Try again, or wait.');
    this.refresh();
  }

  #state(lingering: number): string {
    if (this.#leaked > 0) return 'leaking';
    return lingering > 0 ? 'waiting' : 'clean';
  }

  #verdict(waiting: number): string {
    const sentences = [
      this.#leaked > 0 && `${widgets(this.#leaked)} held strongly, and will listen until you reload.`,
      waiting > 0 && `${widgets(waiting)} waiting for the collector, which has no deadline.`,
    ];
    return sentences.filter(Boolean).join(' ') || 'Every listener belongs to a widget on screen.';
  }
}
