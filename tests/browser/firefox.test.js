// The shared page in Firefox, which draws WebGL only on a display.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { drawn } from './browser.js';

test('a page draws each of its looks from a file, with no network', async (context) => {
  execFileSync('../inkpass', ['export', '../../tests/engines/hopper.gltf', '--to', 'html', '-o', 'firefox.html', '--look', 'comic', '--look', 'imprint'], { stdio: 'pipe' });
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: '/usr/bin/firefox-esr',
    headless: false,
    args: ['--offline'],
    extraPrefsFirefox: { 'webgl.force-enabled': true },
  });
  context.after(() => browser.close());
  const page = Object.assign(await browser.newPage(), { faults: [] });
  page.on('pageerror', (error) => page.faults.push(error.message));
  await page.setViewport({ width: 360, height: 640 });
  await page.goto(pathToFileURL('firefox.html').href);
  await page.waitForSelector('select[title=Look]');
  const pictures = [];
  for (const look of ['0', '1']) {
    await page.select('select[title=Look]', look);
    await drawn(page);
    pictures.push(await page.screenshot({ path: `firefox-${look}.png`, clip: { x: 0, y: 150, width: 360, height: 400 } }));
    assert.ok(pictures.at(-1).length > 8000, 'the picture is more than a flat colour');
  }
  assert.notDeepEqual(pictures[0], pictures[1]);
});
