// A short pass through the console in Firefox, which Playwright can drive only in a build of its own.
// Usage: node firefox-pass.mjs FIREFOX CONSOLE_URL SYMBOL
import assert from 'node:assert/strict';
import process from 'node:process';
import puppeteer from 'puppeteer-core';

const PATIENCE_MS = 60_000;

const [executablePath, url, symbol] = process.argv.slice(2);
const browser = await puppeteer.launch({ browser: 'firefox', executablePath, timeout: PATIENCE_MS });
try {
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', error => faults.push(error.message));
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewport({ width: 1280, height: 768 });

  const find = selector => page.waitForSelector(selector, { visible: true });
  const click = async selector => (await find(selector)).click();
  const type = async (selector, text) => (await find(selector)).type(text);
  const button = name => `::-p-xpath(//button[.="${name}" and not(@disabled)])`;

  await page.goto(url);
  await type('.toolbar .search', symbol.toLowerCase());
  await page.keyboard.press('Enter');
  await find('[aria-label="Prices over time"] canvas');

  await click('#pages a[href^="#/ticket"]');
  await type('[name=qty]', '100');
  await type('[name=price]', '10');
  await page.keyboard.press('Enter');
  await find(button('Change'));

  await click('#pages a[href^="#/desk"]');
  for (const name of ['Halt', 'Preview', 'Confirm']) await click(button(name));
  await find('.standing .halted');
  assert.deepEqual(faults, []);
} finally {
  await browser.close();
}
