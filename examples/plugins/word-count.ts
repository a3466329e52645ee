import { Plugin } from './plugin.js';

export class WordCount extends Plugin {
  words = 0;

  override onOpen(): void {
    this.words = 0;
  }

  override onEdit(text: string): void {
    this.words = text.match(/\S+/g)?.length ?? 0;
  }
}
