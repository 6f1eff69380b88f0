// node still.js FOLDER...: saves the picture of each exported project as FOLDER.png.
import { drawn, startBrowser } from './browser.js';

const browser = await startBrowser();
try {
  for (const folder of process.argv.slice(2)) {
    const page = await browser.open(`${folder}/index.html?still`);
    await drawn(page);
    await (await page.$('canvas')).screenshot({ path: `${folder}.png`, omitBackground: true });
    await page.close();
  }
} finally {
  await browser.close();
}
