import { mix } from 'boundkit';
import { html, LitElement } from 'lit';
import { Toggle } from './toggle.js';

export class Drawer extends mix(LitElement, Toggle) {
  protected override render() {
    return html`<button @click=${this.toggle}>${this.open ? 'Close' : 'Open'}</button>`;
  }
}
