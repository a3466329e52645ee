import { beforeEach, describe, expect, test } from 'vitest';
import { collect, exportsOf, nativeListeners, servePage, useBrowser } from './support.js';

const open = useBrowser();

let page;
let exports;

beforeEach(async () => {
  page = await open(await servePage('listen-weak'));
  exports = await exportsOf(page);
});

const clickListeners = () => nativeListeners(page, "document.querySelector('div')", 'click');

describe('capture', () => {
  test('one method is a separate listener in each phase', async () => {
    const phases = await exports.evaluate(({ listenWeak, outer, inner, view }) => {
      listenWeak(outer, 'click', view, 'record');
      listenWeak(outer, 'click', view, 'record', { capture: true });
      listenWeak(outer, 'click', view, 'record', { capture: true });
      inner.click();
      return view.phases;
    });
    expect(phases).toEqual(['capture', 'bubble']);
  });

  test('dropping the capturing listener leaves the bubbling one', async () => {
    const phases = await exports.evaluate(({ listenWeak, outer, inner, view }) => {
      listenWeak(outer, 'click', view, 'record');
      listenWeak(outer, 'click', view, 'record', { capture: true }).drop();
      inner.click();
      return view.phases;
    });
    expect(phases).toEqual(['bubble']);
    expect(await clickListeners()).toMatchObject([{ useCapture: false }]);
  });
});

describe('passive', () => {
  // A wheel listener on window is passive unless it says otherwise.
  test.each([
    { type: 'click', options: {}, cancelled: true },
    { type: 'click', options: { passive: true }, cancelled: false },
    { type: 'wheel', options: {}, cancelled: false },
    { type: 'wheel', options: { passive: false }, cancelled: true },
  ])('a $type listener with $options can cancel: $cancelled', async ({ type, options, cancelled }) => {
    const prevented = await exports.evaluate(
      ({ listenWeak, view }, { type, options }) => {
        listenWeak(window, type, view, 'cancel', options);
        return !window.dispatchEvent(new Event(type, { cancelable: true }));
      },
      { type, options },
    );
    expect(prevented).toBe(cancelled);
    expect(await nativeListeners(page, 'window', type)).toMatchObject([{ passive: !cancelled }]);
  });
});

describe.each([false, true])('with capture: %s', (capture) => {
  const phase = capture ? 'capture' : 'bubble';

  test('once runs for one real click, and leaves the target', async () => {
    const handle = await exports.evaluateHandle(
      ({ listenWeak, outer, view }, capture) => listenWeak(outer, 'click', view, 'record', { once: true, capture }),
      capture,
    );
    expect(await clickListeners()).toHaveLength(1);
    await page.dblclick('button');
    expect(await exports.evaluate(({ view }) => view.phases)).toEqual([phase]);
    expect(await handle.evaluate(({ active }) => active)).toBe(false);
    expect(await clickListeners()).toEqual([]);
  });

  test('a signal ends the subscription when it aborts', async () => {
    const result = await exports.evaluate(({ listenWeak, outer, inner, view }, capture) => {
      const controller = new AbortController();
      const handle = listenWeak(outer, 'click', view, 'record', { signal: controller.signal, capture });
      inner.click();
      controller.abort();
      inner.click();
      return { phases: view.phases, active: handle.active };
    }, capture);
    expect(result).toEqual({ phases: [phase], active: false });
    expect(await clickListeners()).toEqual([]);
  });

  test('a collected owner leaves the target and its signal with no event, and a live one stays', async () => {
    await exports.evaluate(({ listenWeak, outer, view, View }, capture) => {
      window.controller = new AbortController();
      window.doomed = new View();
      window.handle = listenWeak(outer, 'click', window.doomed, 'record', {
        signal: window.controller.signal,
        capture,
      });
      listenWeak(outer, 'click', view, (event) => view.record(event), { capture });
    }, capture);
    const counts = async () => {
      await collect(page);
      const onSignal = await nativeListeners(page, 'controller.signal', 'abort');
      return { target: (await clickListeners()).length, signal: onSignal.length };
    };
    expect(await counts()).toEqual({ target: 2, signal: 1 });

    await page.evaluate(() => delete window.doomed);
    await expect.poll(counts).toEqual({ target: 1, signal: 0 });
    expect(await page.evaluate(() => window.handle.active)).toBe(false);
    await page.click('button');
    expect(await exports.evaluate(({ view }) => view.phases)).toEqual([phase]);
  });
});

describe('signal', () => {
  test('one that has aborted already adds nothing', async () => {
    const active = await exports.evaluate(
      ({ listenWeak, outer, view }) =>
        listenWeak(outer, 'click', view, 'record', { signal: AbortSignal.abort() }).active,
    );
    expect(active).toBe(false);
    expect(await clickListeners()).toEqual([]);
  });

  test('one whose abort event is stopped takes all its listeners off at the next event of any', async () => {
    const phases = await exports.evaluate(({ listenWeak, outer, view }) => {
      const controller = new AbortController();
      const { signal } = controller;
      signal.addEventListener('abort', (event) => event.stopImmediatePropagation());
      for (const type of ['click', 'input']) listenWeak(outer, type, view, 'record', { signal });
      controller.abort();
      outer.dispatchEvent(new Event('input'));
      return view.phases;
    });
    expect([phases, await clickListeners()]).toEqual([[], []]);
  });

  test('one that only the subscription holds still fires after a collection', async () => {
    await exports.evaluate(({ listenWeak, outer, view }) => {
      window.controller = new AbortController();
      listenWeak(outer, 'click', view, 'record', { signal: AbortSignal.any([window.controller.signal]) });
    });
    await collect(page);
    expect(await clickListeners()).toHaveLength(1);
    await page.evaluate(() => window.controller.abort());
    expect(await clickListeners()).toEqual([]);
  });
});
