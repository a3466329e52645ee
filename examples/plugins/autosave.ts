import { wrap } from 'boundkit';
import { type Debounced, debounce } from './debounce.js';
import { Plugin } from './plugin.js';

export class Autosave extends Plugin {
  override onEdit(text: string): void {
    this.save(text);
  }

  override onClose(): void {
    // A decorator cannot change a member's type.
    (this.save as Debounced<[text: string]>).cancel();
  }

  @wrap((method) => debounce(method, 20))
  save(text: string): void {
    this.events.emit('saved', text);
  }
}
