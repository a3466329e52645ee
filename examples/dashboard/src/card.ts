import { bound } from 'boundkit';
import { find } from './dom.js';

export interface Surface {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
}

/** What every widget looks like: a name, a remove button, a reading and a canvas. */
export abstract class Card extends HTMLElement {
  protected abstract readonly unit: string;
  protected abstract reading(load: number): number;
  protected abstract draw(surface: Surface, load: readonly number[]): void;

  readonly #name: string;
  #load: readonly number[] = [];

  constructor(name: string) {
    super();
    this.#name = name;
  }

  connectedCallback(): void {
    this.replaceChildren(find<HTMLTemplateElement>('#widget').content.cloneNode(true));
    find('h3', this).textContent = this.#name;
    find('span', this).textContent = this.unit;
    const button = find('button', this);
    button.setAttribute('aria-label', `Remove ${this.#name}`);
    button.addEventListener('click', this.dismiss);
  }

  @bound
  dismiss(): void {
    // Otherwise the keyboard's focus would vanish with the button.
    const neighbour = this.nextElementSibling ?? this.previousElementSibling;
    find('button', neighbour ?? find('#add')).focus();
    this.remove();
  }

  protected show(load: readonly number[]): void {
    this.#load = load;
    find('strong', this).textContent = Math.round(this.reading(load.at(-1) ?? 0)).toLocaleString();
    this.paint();
  }

  protected paint(): void {
    const canvas = find<HTMLCanvasElement>('canvas', this);
    const { clientWidth: width, clientHeight: height } = canvas;
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = canvas.getContext('2d');
    if (!pen) return;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.fillStyle = getComputedStyle(canvas).color;
    pen.strokeStyle = pen.fillStyle;
    this.draw({ pen, width, height }, this.#load);
  }
}
