/** Runs in the page. Playwright's own waiting would look only twice a second. */
const untilIdle = () =>
  new Promise((done) => {
    const check = () => (document.querySelector('[aria-busy=true]') ? setTimeout(check, 10) : done());
    check();
  });

/** A tab that notes what no page may do: call another origin, break its content security policy, or throw. */
export async function visit(browser, url: string) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(20_000);
  const faults = [];
  page.on('request', (request) => new URL(request.url()).origin === url || faults.push(request.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.exposeFunction('noteFault', (fault) => faults.push(fault));
  await page.addInitScript(
    "addEventListener('securitypolicyviolation', (event) => noteFault(event.violatedDirective))",
  );
  const settled = () => page.evaluate(untilIdle);
  return {
    page,
    faults,
    settled,
    textOf: (selector) => page.locator(selector).textContent(),
    allOf: (selector) => page.locator(selector).allTextContents(),
    restoredFor: (name) => page.getByRole('article', { name }).locator('.text').textContent(),
    async open(path = '/') {
      await page.goto(url + path);
      await settled();
    },
    async fill(label, text) {
      await page.getByLabel(label).fill(text);
      await settled();
    },
    async press(name) {
      await page.getByRole('button', { name }).click();
      await settled();
    },
    async choose(name, content) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.getByText('Choose a file').click()]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
      await settled();
    },
  };
}

/** Runs in the page. The texts whose contrast is below WCAG's 4.5. */
export function faintTexts() {
  const luminance = (colour) => {
    const [red, green, blue] = colour.match(/[\d.]+/g).map((part) => ((part / 255 + 0.055) / 1.055) ** 2.4);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const backdrop = (node) => {
    const { backgroundColor } = getComputedStyle(node);
    return backgroundColor === 'rgba(0, 0, 0, 0)' ? backdrop(node.parentElement) : backgroundColor;
  };
  return [...document.body.querySelectorAll('*')]
    .filter((node) => node.checkVisibility() && [...node.childNodes].some((child) => child.data?.trim()))
    .filter((node) => {
      const [ink, paper] = [getComputedStyle(node).color, backdrop(node)].map(luminance);
      return Math.max(ink / paper, paper / ink) < 4.5;
    })
    .map((node) => node.textContent);
}
