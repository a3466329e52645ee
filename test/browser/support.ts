import { once } from 'node:events';
import { accessSync, constants, mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

// The driver is installed in `bench/`, which an `import` from here does not search.
const { chromium } = createRequire(new URL('../../bench/', import.meta.url))('playwright-core');

const HOST = '127.0.0.1';
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const names = CHROMIUM ? [CHROMIUM] : ['chromium', 'chromium-browser'];
  const found = names.flatMap((name) => PATH.split(delimiter).map((dir) => resolve(dir, name))).find(isExecutable);
  if (found) return found;
  throw new Error(
    CHROMIUM
      ? `CHROMIUM is set to ${CHROMIUM}, which is not an executable.`
      : 'These tests need Chromium. Put chromium on PATH (apt-get install chromium), or set CHROMIUM to its path.',
  );
}

/** Runs a browser for this file, and returns a function that opens a page. An uncaught error there fails the test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS });
  });
  afterAll(() => browser?.close());

  return async (url, options = {}) => {
    const page = await browser.newPage(options);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Bundles `pages/<name>.ts` against the built library, and serves it as a page's script until the test ends. */
export async function servePage(name, headers = {}) {
  const entryPoints = [fileURLToPath(new URL(`pages/${name}.ts`, import.meta.url))];
  const bundle = await esbuild.build({ entryPoints, bundle: true, format: 'esm', target: 'es2022', write: false });
  const server = createServer((request, response) => {
    const [type, body] =
      request.url === '/page.js'
        ? ['text/javascript', bundle.outputFiles[0].text]
        : ['text/html', '<!doctype html><script type="module" src="/page.js"></script><body>'];
    response.writeHead(200, { 'Content-Type': `${type}; charset=utf-8`, ...headers }).end(body);
  });
  await once(server.listen(0, HOST), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://${HOST}:${server.address().port}/`;
}

/** A handle whose `evaluate` passes its function the exports of the page's script. */
export function exportsOf(page) {
  return page.evaluateHandle("import('/page.js')");
}

/** Serves the dashboard with its own Vite config, as `vite` ('dev') or as `vite build` and `vite preview` ('build'). */
export async function serveDashboard(command) {
  const scratch = mkdtempSync(join(tmpdir(), 'boundkit-dashboard-'));
  const config = {
    root: fileURLToPath(new URL('../../examples/dashboard', import.meta.url)),
    logLevel: 'warn',
    cacheDir: join(scratch, 'cache'),
    build: { outDir: join(scratch, 'dist'), emptyOutDir: true },
    server: { host: HOST, port: 0 },
    preview: { host: HOST, port: 0 },
  };
  if (command === 'build') await vite.build(config);
  const server = command === 'build' ? await vite.preview(config) : await (await vite.createServer(config)).listen();
  return {
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close();
      rmSync(scratch, { recursive: true });
    },
  };
}

/** Collects garbage for real, and lets finalizers run. */
export async function collect(page) {
  for (let round = 0; round < 3; round++) {
    await page.requestGC();
    await page.evaluate(() => new Promise((done) => setTimeout(done)));
  }
}

/** The listeners that the browser itself has for `type` on the target that `expression` names. */
export async function nativeListeners(page, expression, type) {
  const session = await page.context().newCDPSession(page);
  const { result } = await session.send('Runtime.evaluate', { expression });
  const { listeners } = await session.send('DOMDebugger.getEventListeners', { objectId: result.objectId });
  // Detaching releases whatever the inspector holds, which could otherwise keep an owner alive.
  await session.detach();
  return listeners.filter((listener) => listener.type === type);
}
