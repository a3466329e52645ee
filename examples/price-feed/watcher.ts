import { bound } from 'boundkit';

const HISTORY = 256;

/** A short-lived subscriber, such as one client's price chart. */
export class Watcher {
  static callsWhileOpen = 0;
  static callsAfterClose = 0;

  readonly #recent: number[] = new Array(HISTORY).fill(0);
  #seen = 0;
  #open = true;

  @bound
  onPrice(price: number): void {
    this.#recent[this.#seen++ % HISTORY] = price;
    if (this.#open) Watcher.callsWhileOpen++;
    else Watcher.callsAfterClose++;
  }

  close(): void {
    this.#open = false;
  }
}
