import { find } from './dom.js';
import type { Mode, Widget } from './widget.js';
import { CpuWidget } from './widgets/cpu.js';
import { LatencyWidget } from './widgets/latency.js';
import { TrafficWidget } from './widgets/traffic.js';

const KINDS = [TrafficWidget, LatencyWidget, CpuWidget];

/** The widgets on screen. The document is its only list of them, so it holds on to none that has been removed. */
export class Board {
  readonly element = find('#board');
  #mode: Mode = 'weak';
  #added = 0;

  get mode(): Mode {
    return this.#mode;
  }

  get widgets(): Widget[] {
    return [...this.element.children] as Widget[];
  }

  add(name = ''): Widget {
    const Kind = KINDS[this.#added++ % KINDS.length] ?? TrafficWidget;
    const widget = new Kind(name.trim() || `${Kind.label} ${this.#added}`);
    widget.subscribe(this.#mode);
    this.element.append(widget);
    return widget;
  }

  clear(): void {
    this.element.replaceChildren();
  }

  setMode(mode: Mode): void {
    this.#mode = mode;
    for (const widget of this.widgets) widget.subscribe(mode);
  }
}
