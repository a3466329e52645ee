import { find } from './dom.js';
import { HISTORY } from './feed.js';

export interface Census {
  readonly onScreen: number;
  readonly listeners: number;
}

/** Plots widgets against listeners, and shades the gap between them. */
export class Timeline {
  #history: Census[] = new Array(HISTORY).fill({ onScreen: 0, listeners: 0 });

  record(census: Census): void {
    this.#history = [...this.#history.slice(1), census];
    const shown = this.#steps('onScreen');
    const live = this.#steps('listeners');
    find('svg .shown').setAttribute('points', shown.join(' '));
    find('svg .live').setAttribute('points', live.join(' '));
    find('svg .gap').setAttribute('points', [...live, ...shown.reverse()].join(' '));
  }

  #steps(series: keyof Census): string[] {
    const top = Math.max(8, ...this.#history.map((census) => census.listeners));
    return this.#history.flatMap((census, index) => {
      const y = 1 - census[series] / top;
      return [`${index / HISTORY},${y}`, `${(index + 1) / HISTORY},${y}`];
    });
  }
}
