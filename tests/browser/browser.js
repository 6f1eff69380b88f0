// Chromium, and a static server of the working folder for it.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import puppeteer from 'puppeteer-core';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

async function serve(request, response) {
  const file = join('.', decodeURIComponent(new URL(request.url, 'http://localhost').pathname));
  const body = await readFile(file).catch(() => null);
  response.writeHead(body ? 200 : 404, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' }).end(body);
}

export async function startBrowser() {
  const server = createServer(serve);
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const browser = await puppeteer.launch({
    executablePath: '/usr/bin/chromium',
    pipe: true,
    args: ['--no-sandbox', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  });
  return {
    /** `page.faults` collects its exceptions, and the errors and warnings of its console. */
    async open(path, viewport = { width: 640, height: 360 }, prepare = () => {}) {
      const page = Object.assign(await browser.newPage(), { faults: [] });
      page.setDefaultTimeout(120000);
      page.on('pageerror', (error) => page.faults.push(error.stack));
      page.on('console', (message) => {
        if (['error', 'warn'].includes(message.type()) && !message.text().includes('GPU stall')) page.faults.push(message.text());
      });
      await page.setViewport(viewport);
      await prepare(page);
      await page.goto(path.startsWith('file:') ? path : `http://127.0.0.1:${server.address().port}/${path}`);
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Waits until the page has a canvas, and has drawn twice. Throws its first fault. */
export async function drawn(page) {
  while (page.faults.length === 0 && !(await page.$('canvas'))) await new Promise((later) => setTimeout(later, 50));
  await page.evaluate(async () => {
    await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
  });
  if (page.faults.length > 0) throw new Error(page.faults[0]);
}
