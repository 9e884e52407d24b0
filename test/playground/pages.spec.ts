import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { launchChromium } from '../../tools/playground/chromium';
import { apiKey, keyOf, withKey } from '../support/credentials';
import { removeFolder, tempFolder } from '../support/folders';
import { describeWith, itWith } from '../support/needs';
import { useServer } from '../support/server';
import { faintTexts, visit } from './visit';

const inChromium = describeWith('Chromium');
const MARKUP = '<img src=x onerror=alert(1)>';
const api_keys = [
  apiKey('admin', ['admin']),
  apiKey('mailer', ['transform', 'rehydrate'], { policies: ['finance'], channels: ['customer_email', 'log_safe'] }),
  apiKey('one-way', ['transform']),
];

inChromium('in Chromium', () => {
  const server = useServer({ settings: { auth: { api_keys }, limits: { upload_bytes: 50_000 } } });
  let browser, tab, page;

  beforeAll(async () => {
    browser = await launchChromium();
    ({ page } = tab = await visit(browser, server.url));
  });
  afterEach(() => expect(tab.faults.splice(0)).toEqual([]));
  afterAll(() => browser?.close());

  async function openWith(key) {
    await tab.open();
    await tab.fill('API key', keyOf(key));
  }

  it('asks for a key, keeps it in memory only, and shows what each key may do', async () => {
    await tab.open();
    expect(await tab.textOf('#error')).toMatch(/^This server needs a key\./);
    for (const wrong of ['wrong', 'schlüssel€']) {
      await tab.fill('API key', wrong);
      expect(await tab.textOf('#error')).toMatch(/^The key was not accepted\./);
    }
    await tab.fill('API key', keyOf('one-way'));
    expect(await tab.textOf('#safe')).toContain('{{person:p_001}}');
    expect(await tab.textOf('#restore-error')).toMatch(/^This is not allowed\..*rehydrate/);
    await tab.fill('API key', keyOf('mailer'));
    expect(await tab.allOf('option, article h3, .alert')).toEqual(['finance', 'customer_email', 'log_safe']);
    expect(await page.evaluate('[localStorage.length, sessionStorage.length, document.cookie]')).toEqual([0, 0, '']);
    await page.reload();
    expect(await page.getByLabel('API key').inputValue()).toBe('');
  });

  it('takes each example round, under the chosen policy', async () => {
    await openWith('admin');
    expect(await tab.allOf('tbody tr:nth-child(2) td')).toEqual(['Hamburg', 'location', 'allow', 'default/location']);
    expect(await tab.restoredFor('user_output')).toMatch(/^Dear Julia Schneider, we have refunded 4242 4242 4242 4242/);
    expect(await tab.restoredFor('customer_email')).toContain('**** **** **** 4242');
    for (const [name, start] of [
      ['Kundenbrief', /^Guten Tag Katharina Brandt/],
      ['Server log', /^priya\.nair@example\.com failed/],
      ['Clinic note', /^Reminder for Helen Whitfield: call Marcus Okafor/],
    ]) {
      await tab.press(name);
      expect(await tab.restoredFor('user_output')).toMatch(start);
    }
    await page.getByRole('combobox', { name: 'Policy' }).selectOption('strict-pii');
    await tab.settled();
    expect(await tab.textOf('#error')).toMatch(/^This is not allowed\..*ssn/);
    expect(await tab.allOf('mark, .token, article')).toEqual([]);
  });

  it('marks the right characters after emoji, and reads no text as markup', async () => {
    await openWith('admin');
    const text = `👩‍👩‍👧 ${MARKUP} 🎉 ada@example.com 𝒳 bob@example.com`;
    await tab.fill('Your text', text);
    expect([await tab.textOf('#findings'), await tab.allOf('mark')]).toEqual([
      text,
      ['ada@example.com', 'bob@example.com'],
    ]);
    await tab.fill("The model's reply", `${MARKUP} {{email:e_002}} {{email:e_009}}`);
    expect(await tab.restoredFor('user_output')).toContain(`${MARKUP} bob@example.com`);
    expect(await tab.allOf('article:first-child li')).toEqual(['Not in this session: {{email:e_009}}']);
    await page.route('**/v1/transform', (route) => route.fulfill({ status: 500, json: { error: MARKUP } }), {
      times: 1,
    });
    await tab.fill('Your text', 'Hi');
    expect(await tab.textOf('#error')).toContain(`The server failed. ${MARKUP}`);
  });

  it.each([
    ['transform', 'Your text', 'old@example.com', 'new@example.com', '#findings'],
    ['rehydrate', "The model's reply", 'old', 'new', 'article:first-child .text'],
  ])('lets no late %s overwrite a newer one', async (call, label, older, newer, shownIn) => {
    await openWith('admin');
    const held = new Promise((hold) => page.route(`**/v1/${call}`, (route) => hold(route), { times: 1 }));
    await page.getByLabel(label).fill(older);
    const route = await held;
    await tab.fill(label, newer);
    await route.fulfill({ json: await server.post(`/v1/${call}`, route.request().postDataJSON(), withKey('admin')) });
    await page.evaluate("fetch('v1/health').then((response) => response.text())");
    expect(await tab.textOf(shownIn)).toBe(newer);
  });

  it('protects a chosen or dropped file, and says plainly what fails', async () => {
    await openWith('admin');
    await tab.choose(`${MARKUP}.csv`, 'note,email\n🎉,ada@example.com\n');
    expect([await tab.textOf('#file-name'), await tab.allOf('mark')]).toEqual([`${MARKUP}.csv`, ['ada@example.com']]);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download the safe').click()]);
    expect(readFileSync(await download.path(), 'utf8')).toBe('note,email\n🎉,{{email:e_001}}\n');

    await tab.choose('old.rtf', '{\\rtf1 Hi}');
    expect(await tab.textOf('#error')).toMatch(/^This kind of file is not handled\..*RTF/);
    expect(await page.getByText('Download the safe').isVisible()).toBe(false);
    await tab.choose('long.txt', 'word '.repeat(20_000));
    expect(await tab.textOf('#error')).toMatch(/^This is too large\..*upload_bytes/);

    await page.route('**/v1/transform/file', (route) => route.abort('connectionrefused'), { times: 1 });
    const dataTransfer = await page.evaluateHandle(() => new DataTransfer());
    await dataTransfer.evaluate(({ items }) => void items.add(new File(['Call +49 30 5550 1234'], 'note.txt')));
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    await tab.settled();
    expect(await tab.textOf('#error')).toMatch(/^The server cannot be reached\./);
    await tab.press('Try again');
    expect(await tab.textOf('#safe')).toBe('Call {{phone:ph_001}}');
    await tab.press('Try a draft');
    expect([await tab.textOf('#safe'), await tab.allOf('mark')]).toEqual(['Call [PHONE]', ['+49 30 5550 1234']]);
  });

  it('runs a draft by keyboard, and shows its errors at their lines', async () => {
    await openWith('admin');
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await tab.settled();
    expect(await tab.restoredFor('export')).toContain('j***@example.com');
    await tab.fill('YAML', 'name: x\nversion: 1.0.0\nrules:\n  - entity_type: phone\n    action: alow');
    expect(await tab.textOf('#draft-problems')).toMatch(/^Line 5: .*Did you mean "allow"\?$/);
    expect(await page.locator('#draft-lines :nth-child(5)').getAttribute('class')).toBe('error');
    expect(await tab.allOf('mark, article')).toEqual([]);
    for (const key of ['Tab', 'Enter', 'ArrowRight', 'l']) await page.keyboard.press(key);
    await tab.settled();
    expect(await tab.textOf('#draft-status')).toBe('Valid');
    expect(await tab.textOf('#safe')).toContain('+49 30 5550 1234');
  });

  it('fits a phone, with enough contrast in light and dark', async () => {
    async function expectToFit() {
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
      for (const colorScheme of ['dark', 'light']) {
        await page.emulateMedia({ colorScheme });
        expect(await page.evaluate(faintTexts)).toEqual([]);
      }
    }
    await page.setViewportSize({ width: 360, height: 740 });
    await tab.open();
    await expectToFit();
    await page
      .getByLabel('Your text')
      .fill(`${await page.getByLabel('Your text').inputValue()} ${'a'.repeat(60)}@example.com`);
    await page.getByLabel('API key').fill(keyOf('admin'));
    await tab.press('Try a draft');
    await expectToFit();
    await page.getByRole('link', { name: 'API docs' }).click();
    await page.locator('.route > summary').first().click();
    await expectToFit();
  });

  itWith('curl')('documents every route, with an example that works', async () => {
    await tab.open('/docs#post-v1-rag-erase');
    expect(await tab.textOf('#post-v1-rag-erase[open] .scope')).toBe('scope: rag + revoke');
    const { paths } = (await server.call('GET', '/openapi.json')).body;
    expect(await page.locator('.route').count()).toBe(Object.values(paths).flatMap(Object.keys).length);

    const post = (path, body) => server.post(path, body, withKey('admin'));
    const { session_id } = await post('/v1/transform', { input: 'Julia Schneider' });
    const { result } = await post(
      '/v1/draft/transform',
      paths['/v1/draft/transform'].post.requestBody.content['application/json'].example,
    );
    const cwd = tempFolder({ 'guests.csv': 'email\nada@example.com', 'reply.txt': 'Hi' });
    await sharp({ create: { width: 8, height: 8, channels: 3, background: 'white' } }).toFile(join(cwd, 'scan.png'));
    // The others need a provider, or something that only an earlier call can give.
    const commands = (await tab.allOf('pre'))
      .map((command) => command.replace('<session_id>', session_id).replace('<session_state>', result.session_state))
      .filter((command) => !/<\w+>|\/proxy\//.test(command));
    const script = commands
      .map((command) => `${command} -s --noproxy '*' -w '%{stderr}%{http_code} %{url}\\n'`)
      .join('\n');
    const env = { PATH: process.env.PATH, KEY: keyOf('admin') };
    const { stderr } = await promisify(execFile)('sh', ['-c', script], { cwd, env }).finally(() => removeFolder(cwd));
    expect(stderr.match(/^200 /gm).length).toBeGreaterThan(30);
    expect(stderr.replace(/^200 .*\n/gm, '')).toBe('');

    await page.getByLabel('Find a route').fill('draft rehydrate');
    expect(await tab.allOf('.route:visible > summary code')).toEqual(['/v1/draft/rehydrate']);
  });
});
