// What is handed to others: one page, and the runtime in a game of their own.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, statSync } from 'node:fs';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import validator from 'gltf-validator';
import { build } from 'vite';
import { drawn, startBrowser } from './browser.js';

const inkpass = (...words) => execFileSync('../inkpass', words, { stdio: 'pipe' });
const HOPPER = '../../tests/engines/hopper.gltf';
const PHONE = { width: 360, height: 640, deviceScaleFactor: 0.4, isMobile: true, hasTouch: true };
const browser = await startBrowser();
after(() => browser.close());

const openOffline = (file, prepare = () => {}) => browser.open(pathToFileURL(file).href, PHONE, async (page) => {
  await page.setOfflineMode(true);
  await prepare(page);
});

async function pictureOf(page) {
  await drawn(page);
  return page.screenshot({ clip: { x: 0, y: 150, width: 360, height: 400 }, encoding: 'base64' });
}

test('a page opens offline on a phone, switches looks and clips, and orbits by touch', async () => {
  inkpass('export', HOPPER, '--to', 'html', '-o', 'page.html', '--look', 'mystery-dungeon', '--look', '../../tests/engines/odd.toml');
  assert.ok(statSync('page.html').size < 1.5e6);
  const page = await openOffline('page.html');
  await page.waitForSelector('aside');
  assert.equal(await page.$eval('#sliders', ({ open }) => open), false);
  await page.select('select[title=Look]', '1');
  await page.select('select[title=Clip]', '0');
  const odd = await pictureOf(page);
  assert.equal(await pictureOf(page), odd);
  assert.equal(await page.$eval('h1', (heading) => heading.textContent), '</title><script>alert("""1)</script>\n`${1}`');
  await page.touchscreen.touchStart(100, 400);
  await page.touchscreen.touchMove(160, 410);
  await page.touchscreen.touchEnd();
  const turned = await pictureOf(page);
  assert.notEqual(turned, odd);
  await page.select('select[title=Look]', '0');
  assert.notEqual(await pictureOf(page), turned);
  assert.deepEqual(page.faults, []);
  await page.close();
});

test('a device that lacks an extension gets the model without its look, and is told', async () => {
  const page = await openOffline('page.html', (fresh) => fresh.evaluateOnNewDocument(() => {
    const { getExtension } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getExtension = function (name) { return name === 'EXT_float_blend' ? null : getExtension.call(this, name); };
  }));
  const status = await page.waitForSelector('[role=status]');
  assert.match(await status.evaluate(({ textContent }) => textContent), /without its look.*EXT_float_blend/);
  await page.close();
});

test('the exported model is a valid GLB', async () => {
  rmSync('valid', { recursive: true, force: true });
  inkpass('export', HOPPER, '--to', 'three', '-o', 'valid', '--set', 'light.1.kind=spot', '--set', 'light.1.inner_angle=120', '--set', 'light.1.outer_angle=120');
  const { issues } = await validator.validateBytes(new Uint8Array(readFileSync('valid/demo/scene.glb')));
  assert.deepEqual(issues.messages.filter(({ severity }) => severity === 0), []);
});

for (const look of ['comic', 'mystery-dungeon']) {
  test(`a game that Vite has built has its night, torch and fog in ${look}`, async () => {
    inkpass('export', HOPPER, '--to', 'three', '--runtime-only', '--look', look, '-o', '.');
    await build({ base: './', logLevel: 'error', resolve: { alias: { three: 'three-current' } }, build: { outDir: 'game', assetsInlineLimit: 0, rollupOptions: { input: 'game.html' } } });
    const page = await browser.open('game/game.html', { width: 960, height: 480 });
    const probe = (options) => page.evaluate((given) => window.probe(given), options);
    const sum = (color) => color[0] + color[1] + color[2];
    const apart = (first, second) => Math.max(...first.map((level, i) => Math.abs(level - second[i])));
    const [day, night, torch, misty] = [await probe(), await probe({ night: true }), await probe({ night: true, torch: true }), await probe({ fog: true })];
    assert.ok(sum(night.aside) < 0.5 * sum(day.aside));
    assert.ok(torch.byTorch[0] > night.byTorch[0] + 80 && torch.byTorch[0] > torch.aside[0] + 50);
    assert.ok(apart(misty.farBox, [135, 206, 235]) < 20 && apart(day.farBox, misty.farBox) > 80 && apart(day.box, misty.box) < 3);
    assert.ok(apart((await probe({ batched: true })).box, day.box) < 12);
    const [ahead, behind] = [await probe({ ortho: true }), await probe({ ortho: true, near: -19 })];
    assert.ok(apart(ahead.aside, behind.aside) < 12);
    assert.deepEqual(page.faults, []);

    const { box } = await probe({ marker: true });
    assert.ok(box[2] > box[0]);
    assert.match(page.faults.join(), /without depthTest/);
    await page.screenshot({ path: `game-${look}.png` });
    await page.close();
  });
}
