import type { EventManager } from 'boundkit';

export interface EditorEvents {
  edited: [text: string];
  saved: [text: string];
}

export const HOOKS = ['onOpen', 'onEdit', 'onClose'] as const;

/** Every hook is optional. `onClose` has a default here, and the other two do not exist until a plug-in has them. */
export abstract class Plugin {
  constructor(protected readonly events: EventManager<EditorEvents>) {}

  onOpen?(name: string): void;
  onEdit?(text: string): void;
  onClose(): void {}
}
