import type { Surface } from '../card.js';
import { Widget } from '../widget.js';

const BARS = 24;

export class LatencyWidget extends Widget {
  static readonly label = 'Latency';
  protected readonly unit = 'ms';

  protected reading(load: number): number {
    return 40 + 200 * load ** 2;
  }

  protected draw({ pen, width, height }: Surface, load: readonly number[]): void {
    const step = width / BARS;
    for (const [index, value] of load.slice(-BARS).entries()) {
      const bar = (this.reading(value) / this.reading(1)) * height;
      pen.globalAlpha = 0.3 + (0.7 * index) / BARS;
      pen.beginPath();
      pen.roundRect(index * step + 1.5, height - bar, step - 3, bar, 2);
      pen.fill();
    }
  }
}

customElements.define('latency-widget', LatencyWidget);
