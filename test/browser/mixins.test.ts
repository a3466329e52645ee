import { describe, expect, test } from 'vitest';
import { exportsOf, servePage, useBrowser } from './support.js';

const open = useBrowser();

async function inPage(run) {
  const exports = await exportsOf(await open(await servePage('mixins')));
  return exports.evaluate(run);
}

describe('a diamond of mixins over HTMLElement', () => {
  test('connectedCallback runs through each class once, the shared mixin first', async () => {
    const log = await inPage(({ log }) => {
      document.body.append(document.createElement('fancy-button'));
      return log;
    });
    expect(log).toEqual(['Tracked', 'Labelled', 'Pressable', 'FancyButton']);
  });

  test('mro lists the mixins themselves, then the DOM classes', async () => {
    const order = await inPage(({ mro, FancyButton, Pressable, Labelled, Tracked }) => {
      const known = { FancyButton, Pressable, Labelled, Tracked, HTMLElement, Element, Node, EventTarget };
      return mro(FancyButton).map((ancestor) => Object.keys(known).find((name) => known[name] === ancestor));
    });
    expect(order.join(' ')).toBe('FancyButton Pressable Labelled Tracked HTMLElement Element Node EventTarget');
  });

  test('instanceof knows which mixins an element has', async () => {
    const answers = await inPage(({ Tracked, Labelled, Pressable }) =>
      ['fancy-button', 'plain-label', 'div'].map((tag) =>
        [HTMLElement, Tracked, Labelled, Pressable].map((type) => document.createElement(tag) instanceof type),
      ),
    );
    expect(answers).toEqual([
      [true, true, true, true],
      [true, true, true, false],
      [true, false, false, false],
    ]);
  });

  test('the browser observes the attributes of every mixin, and no others', async () => {
    const result = await inPage(({ log, FancyButton, PlainLabel }) => {
      const button = new FancyButton();
      for (const name of ['id', 'label', 'step', 'title']) button.setAttribute(name, '2');
      return { fancy: FancyButton.observedAttributes, plain: PlainLabel.observedAttributes, log };
    });
    expect(result).toEqual({
      fancy: ['id', 'label', 'step'],
      plain: ['id', 'label'],
      log: ['Tracked saw id=2', 'Tracked saw label=2', 'Tracked saw step=2'],
    });
  });

  test('#private fields of one name stay apart, by mixin and by element', async () => {
    const states = await inPage(({ FancyButton }) => {
      const buttons = [new FancyButton(), new FancyButton()];
      buttons[0].setAttribute('label', 'Save');
      buttons[0].press();
      document.body.append(buttons[1]);
      return buttons.map(({ label, presses, connections }) => ({ label, presses, connections }));
    });
    expect(states).toEqual([
      { label: 'Save', presses: 1, connections: 0 },
      { label: '', presses: 0, connections: 1 },
    ]);
  });

  test('a @bound method can be added to and removed from another target', async () => {
    const result = await inPage(({ FancyButton, isBound }) => {
      const button = document.body.appendChild(new FancyButton());
      document.dispatchEvent(new Event('press'));
      const whileConnected = button.presses;
      button.remove();
      document.dispatchEvent(new Event('press'));
      return { whileConnected, afterRemoval: button.presses, bound: isBound(button.press), keys: Object.keys(button) };
    });
    expect(result).toEqual({ whileConnected: 1, afterRemoval: 1, bound: true, keys: [] });
  });

  test('an element that was in the document first is upgraded in place', async () => {
    const result = await inPage(({ FancyButton, Pressable }) => {
      document.body.innerHTML = '<late-button label="Later" step="5"></late-button>';
      const button = document.querySelector('late-button');
      const before = button instanceof Pressable;
      customElements.define('late-button', class extends FancyButton {});
      document.dispatchEvent(new Event('press'));
      return { before, after: button instanceof Pressable, label: button.label, presses: button.presses };
    });
    expect(result).toEqual({ before: false, after: true, label: 'Later', presses: 5 });
  });
});
