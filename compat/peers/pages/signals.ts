import { SignalWatcher, signal } from '@lit-labs/signals';
import { mix, mixin, mixinFamily } from 'boundkit';
import { html, LitElement } from 'lit';

export const count = signal(0);
export const Watching = mixin(SignalWatcher);

export const Labelled = mixinFamily((label) =>
  mixin(
    [SignalWatcher],
    (Base) =>
      class extends Base {
        render() {
          return html`${label}: ${super.render()}`;
        }
      },
  ),
);

const Counting = (Base) =>
  class extends Base {
    render() {
      return html`${count.get()}`;
    }
  };

customElements.define('not-watching', class extends mix(LitElement, Counting) {});
customElements.define('listed-once', class extends mix(LitElement, SignalWatcher, Counting) {});
customElements.define('in-a-diamond', class extends mix(LitElement, Counting, SignalWatcher, Labelled('Count')) {});
// Applied twice, `SignalWatcher` fails with a cycle in its computations.
class Base extends mix(LitElement, SignalWatcher) {}
customElements.define('in-the-base', class extends mix(Base, SignalWatcher, Counting) {});
