import { bound, mix, mixin } from 'boundkit';

export { isBound, mro } from 'boundkit';

export const log = [];

export const Tracked = mixin(
  (Base) =>
    class Tracked extends Base {
      static observedAttributes = ['id'];
      #connections = 0;

      get connections() {
        return this.#connections;
      }

      connectedCallback() {
        super.connectedCallback?.();
        this.#connections++;
        log.push('Tracked');
      }

      attributeChangedCallback(name, _old, value) {
        log.push(`Tracked saw ${name}=${value}`);
      }
    },
);

export const Labelled = mixin(
  [Tracked],
  (Base) =>
    class Labelled extends Base {
      static observedAttributes = [...super.observedAttributes, 'label'];
      #state = '';

      get label() {
        return this.#state;
      }

      connectedCallback() {
        super.connectedCallback();
        log.push('Labelled');
      }

      attributeChangedCallback(name, old, value) {
        super.attributeChangedCallback(name, old, value);
        if (name === 'label') this.#state = value;
      }
    },
);

export const Pressable = mixin(
  [Tracked],
  (Base) =>
    class Pressable extends Base {
      static observedAttributes = [...super.observedAttributes, 'step'];
      #state = 0;

      get presses() {
        return this.#state;
      }

      connectedCallback() {
        super.connectedCallback();
        document.addEventListener('press', this.press);
        log.push('Pressable');
      }

      disconnectedCallback() {
        document.removeEventListener('press', this.press);
      }

      @bound
      press() {
        this.#state += Number(this.getAttribute('step') ?? 1);
      }
    },
);

export class FancyButton extends mix(HTMLElement, Labelled, Pressable) {
  connectedCallback() {
    super.connectedCallback();
    log.push('FancyButton');
  }
}

export class PlainLabel extends mix(HTMLElement, Labelled) {}

customElements.define('fancy-button', FancyButton);
customElements.define('plain-label', PlainLabel);
