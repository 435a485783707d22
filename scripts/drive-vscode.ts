// `npm run vscode:drive`: uses the packed extension in VS Code as an author would. code-server runs
// VS Code on loopback, and Chromium works its keys.
import { type ChildProcessWithoutNullStreams, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import readline from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { chromium, type Page } from 'playwright-core';

const USAGE =
  'Usage: npm run vscode:drive -- --code-server PROGRAM --chromium PROGRAM [--screenshots DIR]';
const PROJECT = path.resolve(import.meta.dirname, '..');
const PATIENCE_MS = 120_000;

const SETTINGS = {
  'security.workspace.trust.enabled': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'files.autoSave': 'off',
};
const FILES = {
  'user/User/settings.json': JSON.stringify(SETTINGS),
  'book/book.toml': '[preprocessor.spec]\n',
  'book/src/SUMMARY.md': '- [Cats](cats.md)\n- [Dogs](dogs.md)\n',
  'book/src/cats.md': 'r[cat]\n# Cats\n\nr[cat.purr]\nA cat purrs.\n',
  'book/src/dogs.md':
    'r[dog]\n# Dogs\n\nr[dog.bark]\nThis is loud, unlike [cat.prur].\n\n[Cats](cats.md#cats)\n',
};

function makeHome(): string {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-lint-vscode-'));
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(home, name)), { recursive: true });
    fs.writeFileSync(path.join(home, name), text);
  }
  fs.mkdirSync(path.join(home, 'book/node_modules'));
  fs.symlinkSync(PROJECT, path.join(home, 'book/node_modules/mdbook-spec-tools'), 'junction');
  return home;
}

/** It keeps all of its files in `home`, and has no marketplace, telemetry or update check. */
function startCodeServer(program: string, home: string): ChildProcessWithoutNullStreams {
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: '{}',
    SPEC_CACHE: '0',
    SPEC_STD: 'index',
    XDG_DATA_HOME: home,
  };
  const own = [
    '--config',
    path.join(home, 'config.yaml'),
    '--user-data-dir',
    path.join(home, 'user'),
  ];
  const extension = path.join(PROJECT, 'editors/vscode/spec-lint.vsix');
  execFileSync(program, [...own, '--install-extension', extension], { env });
  const local = ['--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-proxy'];
  return spawn(program, [...own, ...local, '--disable-telemetry', '--disable-update-check'], {
    env,
  });
}

async function addressOf({ stdout }: ChildProcessWithoutNullStreams): Promise<string> {
  for await (const line of readline.createInterface(stdout)) {
    const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line) ?? [];
    if (address) return address;
  }
  throw new Error('code-server ended before it listened.');
}

async function author(page: Page, done: (step: string) => Promise<void>): Promise<void> {
  const { keyboard } = page;
  const shows = (selector: string, hasText = ''): Promise<void> =>
    page.locator(selector, { hasText }).first().waitFor();

  await page.getByRole('treeitem', { name: 'dogs.md' }).dblclick();
  await shows('.squiggly-error');
  await keyboard.press('F8');
  await shows('.marker-widget', 'link-broken');
  await done('diagnostic');

  await keyboard.press('Escape');
  await keyboard.press('ControlOrMeta+.');
  await shows('.action-widget', 'cat.purr');
  await done('quick-fix');
  await keyboard.press('Enter');
  await shows('.view-line', '[cat.purr]');
  await page.locator('.squiggly-error').waitFor({ state: 'detached' });

  await keyboard.press('End');
  await keyboard.type(' See [`Vec::pus');
  await shows('.suggest-widget.visible .focused', 'push');
  await done('completion');
  await keyboard.press('Enter');
  await shows('.view-line', '[`Vec::push`]');

  // VS Code's own completion of this anchor would leave `#catsts`.
  await keyboard.press('ControlOrMeta+End');
  for (let back = 0; back < 'ts)\n'.length; back++) await keyboard.press('ArrowLeft');
  await keyboard.press('Control+Space');
  await shows('.suggest-widget.visible .focused', 'cats');
  await done('anchor');
  await keyboard.press('Enter');

  await page.locator('.view-line').getByText('cat.purr').click();
  await keyboard.press('F2');
  await page.locator('.rename-input:focus').fill('cat.hum');
  await keyboard.press('Enter');
  await shows('.view-line', '[cat.hum]');
  await done('rename');
}

/** VS Code saves the files of a rename by itself. */
async function untilSaved(home: string): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  const expected = {
    'src/cats.md': 'r[cat.hum]',
    'src/dogs.md': 'unlike [cat.hum]. See [`Vec::push`]\n\n[Cats](cats.md#cats)\n',
    'book.toml': '"/cats.html#r-cat.purr" = "cats.html#r-cat.hum"',
  };
  for (const [name, text] of Object.entries(expected)) {
    while (!fs.readFileSync(path.join(home, 'book', name), 'utf8').includes(text)) {
      if (Date.now() > deadline) throw new Error(`After the rename, ${name} lacks ${text}`);
      await setTimeout(100);
    }
  }
}

async function drive(
  executablePath: string,
  address: string,
  home: string,
  screenshots?: string,
): Promise<void> {
  const browser = await chromium.launch({
    executablePath,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const shoot = async (name: string): Promise<void> => {
    if (screenshots) await page.screenshot({ path: path.join(screenshots, `${name}.png`) });
  };
  try {
    // The window holds only `src`, so the extension has to find the book and the server above it.
    await page.goto(`${address}?folder=${encodeURIComponent(path.join(home, 'book/src'))}`);
    await author(page, async (step) => {
      await shoot(step);
      console.log(`Seen: ${step}`);
    });
    await untilSaved(home);
    console.log('The chapters and book.toml are saved with the new name.');
  } finally {
    await shoot('last');
    await browser.close();
  }
}

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: { 'code-server': text, chromium: text, screenshots: text },
});
if (!values['code-server'] || !values.chromium) {
  console.error(USAGE);
  process.exit(2);
}
const home = makeHome();
try {
  const server = startCodeServer(values['code-server'], home);
  const exited = once(server, 'exit');
  try {
    await drive(values.chromium, await addressOf(server), home, values.screenshots);
  } finally {
    server.kill();
    await exited;
  }
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}
