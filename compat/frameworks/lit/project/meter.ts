import { attributes, mix, staticFactory } from 'boundkit';
import { html, LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { Toggle } from './toggle.js';

export class Meter extends mix(attributes({}, LitElement), Toggle) {
  @property({ type: Number }) @staticFactory(Number) accessor level = 0;

  protected override render() {
    return html`${this.level}`;
  }
}
