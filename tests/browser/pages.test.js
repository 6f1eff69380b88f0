// Exported projects and sprite sheets, as their users run them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { after, test } from 'node:test';
import { drawn, startBrowser } from './browser.js';

const inkpass = (...words) => execFileSync('../inkpass', words, { stdio: 'pipe' });
const HOPPER = '../../tests/engines/hopper.gltf';
// A demo draws without pause, on the processor, so it gets room for its controls but few pixels.
const DEMO_VIEWPORT = { width: 640, height: 300, deviceScaleFactor: 0.25 };
const browser = await startBrowser();
after(() => browser.close());

function exportTo(folder, ...words) {
  rmSync(folder, { recursive: true, force: true });
  inkpass('export', HOPPER, '--to', 'three', '-o', folder, ...words);
  execFileSync('npm', ['install', '--silent', '--prefer-offline', '--no-audit', '--no-fund'], { cwd: folder });
}

async function pictureOf(page) {
  await drawn(page);
  return page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 300 }, encoding: 'base64' });
}

test('the demo orbits, its sliders are live, and names stay text', async () => {
  exportTo('odd', '--look', '../../tests/engines/odd.toml', '--clip', 'none');
  const page = await browser.open('odd/index.html', DEMO_VIEWPORT);
  const first = await pictureOf(page);
  assert.equal(await pictureOf(page), first);
  assert.equal(await page.$eval('h1', (heading) => heading.textContent), '</title><script>alert("""1)</script>\n`${1}`');
  assert.equal(await page.$$eval('aside script, aside b, img', (all) => all.length), 0);

  await page.$$eval('#sliders details', (all) => all.forEach((section) => (section.open = section.firstChild.textContent === 'odd')));
  const gain = await page.$('label[title^="<b>Help</b>"] input[type=range]');
  assert.equal(await gain.evaluate((track) => track.max), '4');
  await gain.click();
  const brighter = await pictureOf(page);
  assert.notEqual(brighter, first);

  await page.mouse.move(100, 150);
  await page.mouse.down();
  await page.mouse.move(140, 160);
  await page.mouse.up();
  assert.notEqual(await pictureOf(page), brighter);
  await page.close();
});

test('the demo plays its clip', async () => {
  exportTo('comic', '--look', 'comic');
  const page = await browser.open('comic/index.html', DEMO_VIEWPORT);
  const pictures = new Set();
  for (let i = 0; i < 3; ++i) pictures.add(await pictureOf(page));
  assert.ok(pictures.size > 1);
  await page.close();
});

test('the look draws a scene of the user\'s own', async () => {
  const page = await browser.open('own_scene.html');
  await drawn(page);
  await page.screenshot({ path: 'own_scene.png' });
  const [inked, bare] = await page.evaluate(() => [survey(true), survey(false)]);
  assert.deepEqual(page.faults, []);
  assert.ok(inked.dark > bare.dark + 1500, `${inked.dark} dark pixels with ink, ${bare.dark} without`);
  for (const name of ['red', 'green', 'magenta']) assert.ok(inked[name] > 300, `${inked[name]} ${name} pixels`);
  await page.close();
});

test('Phaser plays a sprite sheet by its tags', async () => {
  inkpass('sprites', HOPPER, '--look', 'pixel', '--size', '48x64', '--directions', '4', '--fps', '4', '-o', 'sheet.png');
  const page = await browser.open('phaser.html');
  const { tags, shown, seconds } = await page.evaluate(() => played);
  assert.deepEqual(page.faults, []);
  assert.deepEqual(tags, ['Hop_0', 'Hop_1', 'Hop_2', 'Hop_3']);
  assert.equal(seconds, 1);
  assert.deepEqual(shown.map(({ frame }) => frame), ['8', '9', '10', '11']);
  const [standing, rising, highest, falling] = shown.map(({ bottom }) => bottom);
  assert.ok(standing >= 100 && standing < 108, `it stands on the pivot, at ${standing}`);
  assert.ok(standing > rising && rising > highest && falling === rising);
  await page.close();
});
