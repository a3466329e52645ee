import type { Surface } from '../card.js';
import { Widget } from '../widget.js';

export class TrafficWidget extends Widget {
  static readonly label = 'Traffic';
  protected readonly unit = 'requests/s';

  protected reading(load: number): number {
    return load * 2400;
  }

  protected draw({ pen, width, height }: Surface, load: readonly number[]): void {
    for (const [index, value] of load.entries()) pen.lineTo((index / (load.length - 1)) * width, (1 - value) * height);
    pen.lineWidth = 2;
    pen.lineJoin = 'round';
    pen.stroke();
    pen.lineTo(width, height);
    pen.lineTo(0, height);
    pen.globalAlpha = 0.14;
    pen.fill();
  }
}

customElements.define('traffic-widget', TrafficWidget);
