import { bound, type Constructor, type Mixin, mixin } from 'boundkit';
import type { LitElement } from 'lit';
import { property } from 'lit/decorators.js';

export interface Toggle {
  open: boolean;
  toggle(): void;
}

export const Toggle: Mixin<Toggle, unknown, LitElement> = mixin(
  (Base: Constructor<LitElement>) =>
    class Toggle extends Base {
      @property({ type: Boolean, reflect: true }) accessor open = false;

      @bound toggle() {
        this.open = !this.open;
      }
    },
);
