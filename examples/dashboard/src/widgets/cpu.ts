import type { Surface } from '../card.js';
import { Widget } from '../widget.js';

const THICKNESS = 10;

export class CpuWidget extends Widget {
  static readonly label = 'CPU';
  protected readonly unit = '% busy';

  protected reading(load: number): number {
    return load * 100;
  }

  protected draw({ pen, width, height }: Surface, load: readonly number[]): void {
    const arc = (share: number, alpha: number): void => {
      pen.globalAlpha = alpha;
      pen.beginPath();
      pen.arc(width / 2, height - THICKNESS / 2, height - THICKNESS, Math.PI, Math.PI * (1 + share));
      pen.stroke();
    };
    pen.lineWidth = THICKNESS;
    pen.lineCap = 'round';
    arc(1, 0.16);
    arc(load.at(-1) ?? 0, 1);
  }
}

customElements.define('cpu-widget', CpuWidget);
