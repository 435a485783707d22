import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { buildBook, hasMdbook } from '../support/mdbook.js';
import { available, mdbookSpec } from '../support/tools.js';

const CHROMIUM = (process.env.PATH ?? '')
  .split(path.delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => path.join(folder, name)))
  .find((file) => fs.existsSync(file));

export const canBrowse = () =>
  hasMdbook() &&
  available('Chromium', CHROMIUM, 'put it on PATH, as with `apt-get install chromium`');

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 800 };
export const THEMES = ['light', 'rust', 'coal', 'navy', 'ayu'];

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** Builds the book in `root`, and returns the folder of its site. */
export function siteOf(root: string, options?: Parameters<typeof buildBook>[1]): string {
  const book = buildBook(root, options);
  expect(book.status, book.stderr).toBe(0);
  return book.site;
}

export function withOurTheme(root: string): string {
  expect(mdbookSpec(['install', root])).toMatchObject({ status: 0 });
  return root;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

/** Serves a site on loopback until the test ends, below the root and with frames forbidden, as some hosts do. */
export async function serve(site: string): Promise<string> {
  const server = http.createServer(({ url = '' }, response) => {
    const file = path.join(site, decodeURIComponent(url.replace(/^\/book\/|\?.*/g, '')));
    fs.readFile(file, (error, content) => {
      const type = TYPES[path.extname(file)] ?? 'application/octet-stream';
      response
        .writeHead(error ? 404 : 200, { 'content-type': type, 'x-frame-options': 'DENY' })
        .end(content);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/book/`;
}

/** A new reader, who can reach only the site: a folder, or a URL from `serve`. Any error on their console fails the test. */
export async function visit(site: string, name?: string, options: BrowserContextOptions = {}) {
  browser ??= chromium.launch({
    executablePath: CHROMIUM,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const context = await (
    await browser
  ).newContext({ viewport: DESKTOP, reducedMotion: 'reduce', ...options });
  context.setDefaultTimeout(15_000);
  const base = site.startsWith('http:') ? site : `${pathToFileURL(site).href}/`;
  await context.route(
    (url) => !url.href.startsWith(base),
    (route) => route.abort(),
  );
  const page = await context.newPage();
  const errors: string[] = [];
  // mdBook's own script calls the Rust Playground, which is blocked like every other site.
  page.on('pageerror', ({ message }) => message === 'Failed to fetch' || errors.push(message));
  page.on('console', (message) => {
    if (message.type() === 'error' && !/^https?:/.test(message.location().url))
      errors.push(message.text());
  });
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const open = (target: string) => page.goto(base + target);
  if (name) await open(name);
  return { page, open };
}

export function pagesWith(site: string, markup: string): string[] {
  return fs
    .readdirSync(site, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.html') && name !== 'print.html')
    .filter((name) => fs.readFileSync(path.join(site, name), 'utf8').includes(markup));
}
