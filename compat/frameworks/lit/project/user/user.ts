// Another package, which sees only the declarations.

import { mix } from 'boundkit';
import { LitElement } from 'lit';
import { Drawer } from '../out/drawer.js';
import { Toggle } from '../out/toggle.js';

export class Menu extends mix(LitElement, Toggle) {
  protected override updated(): void {
    if (this.open) this.toggle();
  }
}

export const open: boolean = new Drawer().open;

// @ts-expect-error The property keeps its type.
new Drawer().open = 'yes';

// @ts-expect-error The mixin needs a LitElement.
mix(HTMLElement, Toggle);
