// Renews the README's picture, from the built server: npx tsx tools/playground/screenshot.ts
import sharp from 'sharp';
import { packageFile } from '../../src/common/package';
import { BenchServer } from '../bench/servers';
import { launchChromium } from './chromium';

async function main(): Promise<void> {
  const server = await BenchServer.coatcheck();
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.5 });
    await page.goto(server.url);
    await page.getByRole('article', { name: 'log_safe' }).waitFor();
    const picture = await page.screenshot({ fullPage: true, animations: 'disabled' });
    // A palette keeps it under 200 KB.
    await sharp(picture)
      .png({ palette: true, dither: 0 })
      .toFile(packageFile('docs', 'images', 'playground.png'));
  } finally {
    await browser.close();
    await server.stop();
  }
}

void main();
