import { find, setText } from './dom.js';
import { HISTORY } from './feed.js';

export interface Census {
  readonly onScreen: number;
  readonly listeners: number;
}

/** Plots widgets against listeners, and shades the gap between them. */
export class Timeline {
  /** Only what has been seen: the time before the page loaded stays blank. */
  #history: Census[] = [];

  record(census: Census): void {
    this.#history = [...this.#history, census].slice(-HISTORY);
    // A multiple of four puts each grid line on a whole number.
    const top = 4 * Math.ceil(Math.max(8, ...this.#history.map(({ listeners }) => listeners)) / 4);
    setText('#top', top);
    setText('#middle', top / 2);
    const shown = this.#steps('onScreen', top);
    const live = this.#steps('listeners', top);
    find('svg .shown').setAttribute('points', shown.join(' '));
    find('svg .live').setAttribute('points', live.join(' '));
    find('svg .gap').setAttribute('points', [...live, ...shown.reverse()].join(' '));
  }

  #steps(series: keyof Census, top: number): string[] {
    const blank = HISTORY - this.#history.length;
    return this.#history.flatMap((census, index) => {
      const y = 1 - census[series] / top;
      return [`${(blank + index) / HISTORY},${y}`, `${(blank + index + 1) / HISTORY},${y}`];
    });
  }
}
