import { definingClass, EventManager } from 'boundkit';
import { type EditorEvents, HOOKS, Plugin } from './plugin.js';

/** The hooks that a plug-in supplies itself. The answer is the same while it is being traced. */
export function hooksOf(plugin: Plugin): string[] {
  return HOOKS.filter((hook) => plugin[hook] && definingClass(plugin, hook) !== Plugin);
}

export class Host {
  readonly events = new EventManager<EditorEvents>();
  readonly plugins: Plugin[] = [];

  install<P extends Plugin>(Kind: new (events: EventManager<EditorEvents>) => P): P {
    const plugin = new Kind(this.events);
    this.plugins.push(plugin);
    return plugin;
  }

  open(name: string): void {
    for (const plugin of this.plugins) plugin.onOpen?.(name);
  }

  edit(text: string): void {
    for (const plugin of this.plugins) plugin.onEdit?.(text);
    this.events.emit('edited', text);
  }

  close(): void {
    for (const plugin of this.plugins) plugin.onClose();
    // This ends each loop over the edits, once it has read those that are waiting.
    this.events.clear('edited');
  }
}
