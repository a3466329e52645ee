import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { collect, nativeListeners, serveDashboard, useBrowser } from './support.js';

const open = useBrowser();

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const figure = async (page, id) => Number((await page.textContent(id)).replace(/\D/g, ''));
const status = (page) => page.getByRole('status').textContent();
const strongSwitch = (page) => page.getByLabel('Strong subscriptions');

async function census(page) {
  return {
    onScreen: await figure(page, '#on-screen'),
    feed: await figure(page, '#listeners'),
    window: (await nativeListeners(page, 'window', 'resize')).length,
  };
}

async function expectAfterCollection(page, onScreen, listeners) {
  const collected = () => collect(page).then(() => census(page));
  await expect.poll(collected).toEqual({ onScreen, feed: listeners, window: listeners });
}

test('the dashboard type-checks', async () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const project = fileURLToPath(new URL('../../examples/dashboard', import.meta.url));
  await expect(promisify(execFile)(process.execPath, [tsc, '-p', project])).resolves.toMatchObject({ stdout: '' });
});

describe.each(['dev', 'build'])('the dashboard under vite %s', (command) => {
  let server;
  beforeAll(async () => {
    server = await serveDashboard(command);
  });
  afterAll(() => server?.close());

  test('widgets on screen keep their listeners through a collection', async () => {
    const page = await open(server.url);
    await expectAfterCollection(page, 6, 6);

    const reading = () => page.textContent('traffic-widget strong');
    await expect.poll(reading).not.toBe(await reading());
  });

  test('removed widgets leave the manager and window', async () => {
    const page = await open(server.url);
    await press(page, 'Add widget');
    await expectAfterCollection(page, 7, 7);

    await press(page, 'Remove Latency 2');
    await press(page, 'Add and remove 10');
    await expectAfterCollection(page, 6, 6);

    await press(page, 'Remove all');
    await expectAfterCollection(page, 0, 0);
    expect(await status(page)).toContain('Every listener belongs to a widget on screen');
  });

  test('strong subscriptions leak, and the removed widgets keep reacting', async () => {
    const page = await open(server.url);
    await strongSwitch(page).check();
    await expectAfterCollection(page, 6, 6);

    await press(page, 'Add and remove 10');
    await press(page, 'Remove all');
    await collect(page);
    const calls = await figure(page, '#wasted');
    await expect.poll(() => figure(page, '#wasted')).toBeGreaterThanOrEqual(calls + 16);
    await expectAfterCollection(page, 0, 16);
    expect(await status(page)).toContain('16 removed widgets are held strongly');
  });

  test('switching back to weak frees the widgets on screen, but not those already leaked', async () => {
    const page = await open(server.url);
    await strongSwitch(page).check();
    await press(page, 'Remove CPU 3');
    await strongSwitch(page).uncheck();
    await press(page, 'Remove all');
    await expectAfterCollection(page, 0, 1);
    expect(await status(page)).toContain('1 removed widget is held strongly');
  });

  test('a visitor can provoke a collection without gc()', async () => {
    const page = await open(server.url);
    expect(await page.evaluate('typeof gc')).toBe('undefined');
    await press(page, 'Add and remove 10');
    await press(page, 'Provoke a collection');
    await expect.poll(() => status(page)).toContain('The browser collected');
    await expect.poll(() => census(page)).toEqual({ onScreen: 6, feed: 6, window: 6 });
  });

  test('a collection that frees nothing is not reported as a success', async () => {
    const page = await open(server.url);
    await strongSwitch(page).check();
    await press(page, 'Remove all');
    await press(page, 'Provoke a collection');
    await expect.poll(() => status(page)).toMatch(/until you reload\. A collection ran, but none can free/);
  });

  test('the chart has a scale that follows the listeners, and starts when the page does', async () => {
    const page = await open(server.url);
    const axis = () => page.locator('.axis span').allTextContents();
    await expect.poll(axis).toEqual(['Count', '8', '4', '0']);
    const [start] = (await page.getAttribute('svg .live', 'points')).split(' ');
    const [x, y] = start.split(',').map(Number);
    expect([x > 0.5, y]).toEqual([true, 1 - 6 / 8]);

    await strongSwitch(page).check();
    await press(page, 'Add and remove 10');
    await expect.poll(axis).toEqual(['Count', '16', '8', '0']);
  });

  test.each([664, 844])('the buttons and a whole widget are on the first screen at 390 by %i', async (height) => {
    const page = await open(server.url, { viewport: { width: 390, height } });
    await page.waitForSelector('traffic-widget');
    for (const selector of ['#strong', '#collect', '#add', '#churn', '#clear', '#board > :first-child']) {
      const box = await page.locator(selector).boundingBox();
      expect(box.y + box.height, selector).toBeLessThanOrEqual(height);
    }
  });

  test('a name is shown as text', async () => {
    const page = await open(server.url);
    const name = '<b>Orders</b> & "refunds"';
    await page.getByLabel('Widget name').fill(name);
    await press(page, 'Add widget');
    expect(await page.locator('#board h3').last().textContent()).toBe(name);
    expect(await page.locator('#board b').count()).toBe(0);
  });

  test('the keyboard keeps its place as widgets go', async () => {
    const page = await open(server.url);
    const focused = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
    await page.getByRole('button', { name: 'Remove all' }).focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect(await focused()).toBe('Remove Latency 2');

    for (let left = 5; left > 0; left--) await page.keyboard.press('Enter');
    expect(await focused()).toBe('Add widget');
    await expectAfterCollection(page, 0, 0);
  });

  test('a narrow screen does not scroll sideways, even with a long name', async () => {
    const page = await open(server.url, { viewport: { width: 320, height: 640 } });
    await page.getByLabel('Widget name').fill('W'.repeat(60));
    await press(page, 'Add widget');
    await strongSwitch(page).check();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
  });
});
