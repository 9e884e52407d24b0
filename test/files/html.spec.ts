import fc from 'fast-check';
import iconv from 'iconv-lite';
import { parse } from 'parse5';
import { useFiles } from '../support/files';

const files = useFiles();
const transform = (html, options = {}) => files.transformFile(html, { name: 'page.html', ...options });
const [E, P] = ['{{email:e_001}}', '{{person:p_001}}'];
const base64 = (text) => Buffer.from(text).toString('base64');

async function roundTrip(html) {
  const safe = await transform(html);
  expect((await files.rehydrateFile(safe.bytes, safe)).bytes.toString('latin1')).toBe(
    Buffer.from(html).toString('latin1'),
  );
  return safe;
}

/** The elements, attribute names and comments that a browser sees. */
const shapeOf = (node) =>
  node.nodeName === '#text'
    ? ''
    : `${node.nodeName}[${node.attrs?.map(({ name }) => name) ?? ''}](${node.childNodes?.map(shapeOf).join('') ?? ''})`;

it.each([
  ['<p>Mail <b>ada@exa</b><i></i>mple.com now</p>', `<p>Mail <b>${E}</b><i></i> now</p>`],
  ['<p>ada<!-- -->@<wbr>example.com</p>', `<p>${E}<!-- --><wbr></p>`],
  ['<p>&#97;da&#x40;example&period;com &amp; ada@example.com</p>', `<p>${E} &amp; ${E}</p>`],
  ['<p>Dear Ada\r\n    Lovelace,</p>', `<p>Dear ${P},</p>`],
  ['<p>Dear Ada&nbsp;Lovelace,<br>\nhello</p>', `<p>Dear ${P},<br>\nhello</p>`],
  ['<p>Herr J&uuml;rgen M&uumlller</p>', `<p>Herr ${P}</p>`],
  ['<p>Ada Lovelace <ada@example.com></p>', `<p>${P} <${E}></p>`],
  ['<span>Phone</span><span>415-555-0123</span>', '<span>Phone</span><span>{{phone:ph_001}}</span>'],
  ['<a href=/a>ada@example.com</a><a href=/b>more</a>', `<a href=/a>${E}</a><a href=/b>more</a>`],
  ['<a href="mailto:ada%40example.com?subject=Hi%20there">x</a>', `<a href="mailto:${E}?subject=Hi%20there">x</a>`],
  ['<a href="/s?q=Dear+Ada+Lovelace&amp;e=ada%2540example.com">', `<a href="/s?q=Dear+${P}&amp;e=${E}">`],
  ["<img alt='Photo of Ada Lovelace'title=ada@example.com>", `<img alt='Photo of ${P}'title=${E}>`],
  ['<p title="x" title="ada@example.com"></p id="ada@example.com">', `<p title="x" title="${E}"></p id="${E}">`],
  ['<p ada@example.com>', `<p ${E}>`],
  ['<p>x</p><a title="ada@example.com', `<p>x</p><a title="${E}`],
  ['<meta name="author" content="Ada Lovelace">', `<meta name="author" content="${P}">`],
  ['<p data-surname="Zwiebelberg">', `<p data-surname="${P}">`],
  [
    '<p data-user="{&quot;surname&quot;:&quot;Zwiebelberg&quot;}">',
    `<p data-user="{&quot;surname&quot;:&quot;${P}&quot;}">`,
  ],
  [
    '<!-- ada@example.com --><!--[if mso]><b>ada@</b>example.com<![endif]-->',
    `<!-- ${E} --><!--[if mso]><b>${E}</b><![endif]-->`,
  ],
  [
    '<script>var to = "ada\\u0040example.com"; // ada@example.com\n</script>',
    `<script>var to = "${E}"; // ${E}\n</script>`,
  ],
  ['<script>card = 4111111111111111;</script>', '<script>card = "{{credit_card:cc_001}}";</script>'],
  [
    '<script type="application/ld+json">{"familyName":"Zwiebelb\\u00e9rg"}</script>',
    `<script type="application/ld+json">{"familyName":"${P}"}</script>`,
  ],
  ['<b onclick="mail(\'ada@example.com\')">', `<b onclick="mail('${E}')">`],
  [
    '<style>a{font-family:"Georgia";content:"ada\\40 example.com"}</style>',
    `<style>a{font-family:"Georgia";content:"${E}"}</style>`,
  ],
  ['<iframe srcdoc="&lt;b&gt;ada&amp;#64;&lt;/b&gt;example.com">', `<iframe srcdoc="&lt;b&gt;${E}&lt;/b&gt;">`],
  [
    '<title>ada@example.com</title><noscript>ada@example.com</noscript>',
    `<title>${E}</title><noscript>${E}</noscript>`,
  ],
  [
    '<input id=a value=Zwiebelberg><label for=a>Surname *</label>',
    `<input id=a value=${P}><label for=a>Surname *</label>`,
  ],
  ['<div>Passport no.</div><div>533380006</div>', '<div>Passport no.</div><div>{{passport:pp_001}}</div>'],
  ['<select name=surname><option value=Zwiebelberg>Zwiebelberg', `<select name=surname><option value=${P}>${P}`],
  ['<dl><dt>Surname<dd>Zwiebelberg</dl>', `<dl><dt>Surname<dd>${P}</dl>`],
  ['<table><tr><th>Surname<td>Zwiebelberg</table>', `<table><tr><th>Surname<td>${P}</table>`],
  [
    '<table><tr><td colspan=2>List<tr><th>Item<th>Surname<tr><td rowspan=2>Bolt<td><tr><td><p>Zwiebelberg</table>',
    `<table><tr><td colspan=2>List<tr><th>Item<th>Surname<tr><td rowspan=2>Bolt<td><tr><td><p>${P}</table>`,
  ],
  [
    '<svg><path d="M415 555 0123 4111 1111 1111 1111z"/></svg>',
    '<svg><path d="M415 555 0123 4111 1111 1111 1111z"/></svg>',
  ],
  [`<a href="data:text/plain;base64,${base64('ada@example.com')}">`, `<a href="data:text/plain;base64,${base64(E)}">`],
])('protects and gives back %j', async (html, expected) => {
  expect((await roundTrip(html)).bytes.toString()).toBe(expected);
});

it('gives the text of a page in reading order', async () => {
  const html = '<!DOCTYPE html><h1>A &amp; B</h1>\n<p>one<br>two <img alt="three"></p><table><tr><td>a<td>b</table>';
  const { safe_text: text, file } = await transform(html, { name: 'no-ending' });
  expect([text, file.media_type]).toEqual(['A & B\none\ntwo\nthree\na\tb\n', 'text/html']);
});

it.each([
  ['windows-1252', '<meta charset="iso-8859-1">'],
  ['windows-1252', ''],
  ['iso-8859-2', '<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-2">'],
  ['utf-8', '\ufeff'],
  ['utf-16le', '\ufeff<meta charset="utf-8">'],
  ['utf-16be', '\ufeff'],
])('keeps %s after %j', async (encoding, start) => {
  const safe = await roundTrip(iconv.encode(`${start}<p>Herr Jürgen Müller</p>`, encoding));
  expect(safe.bytes).toEqual(iconv.encode(`${start}<p>Herr ${P}</p>`, encoding));
});

it('gives a working link and plain spellings back to a page that was edited', async () => {
  const link = '<a href="https://example.net/?to=https%3A%2F%2Fexample.org%2F%3Fa%3D1%26b%3D2&amp;key=x%2By">';
  const safe = await transform(`${link}<b>ada&#64;</b>example.com</a>`);
  expect(safe.bytes.toString()).toBe(`<a href="{{url:u_001}}"><b>${E}</b></a>`);
  const restored = await files.rehydrateFile(`<h1>New</h1>${safe.bytes}`, safe);
  expect(restored.bytes.toString()).toBe(`<h1>New</h1>${link}<b>ada@example.com</b></a>`);
});

it('removes and lists a data: URI that it cannot inspect', async () => {
  const font = base64('wOF2\0\0\0\0\x02\x03ada@example.com');
  const safe = await transform(`<style>a{src:url(data:font/woff2;base64,${font})}</style>`);
  expect(safe.bytes.toString()).toBe('<style>a{src:url(data:font/woff2;base64,)}</style>');
  expect(safe.removed).toMatchObject([{ part: 'data: URI 1' }]);
});

describe('a value restored into a page that a model wrote', () => {
  const hostile = ['<img src=x onerror=alert(1)>', '"\' onload=alert(1) `a`', '--></script></style><b>', 'Łukasz\\'];
  async function restore(value, html) {
    const safe = await files.transformFile(JSON.stringify({ password: value }), { name: 'a.json' });
    const token = JSON.parse(safe.bytes.toString()).password;
    expect(token).toMatch(/^\{\{[\w:]+\}\}$/);
    const written = html.replaceAll('§', token);
    return (await files.rehydrateFile(written, safe, { name: 'a.html', mediaType: 'text/html' })).bytes.toString();
  }

  it.each(hostile)('adds no markup: %j', async (value) => {
    const html = '<p title="§" alt=\'§\' id=§>§ <§></p><!--§--><script>a="§";b=§</script><style>a{content:"§"}</style>';
    const restored = await restore(value, html);
    const page = parse(restored);
    expect(shapeOf(page)).toBe(shapeOf(parse(html)));
    const [paragraph, , script] = page.childNodes[0].childNodes[1].childNodes;
    expect(paragraph.attrs.map((attribute) => attribute.value)).toEqual([value, value, value]);
    expect(paragraph.childNodes[0].value).toBe(`${value} <${value}>`);
    const [, a, b] = /^a=(".*");b=(".*")$/.exec(script.childNodes[0].value);
    expect([JSON.parse(a), JSON.parse(b)]).toEqual([value, value]);
  });

  it.each([
    ['javascript:alert(1)', '§'],
    ['javascript', '§:alert(1)'],
    ['script:alert(1)', 'java§'],
    ['Xy1&admin=true', '/?q=§'],
  ])('chooses no scheme and adds no parameter: %j in %j', async (value, link) => {
    const restored = await restore(value, `<a href="${link}">`);
    const url = new URL(
      parse(restored).childNodes[0].childNodes[1].childNodes[0].attrs[0].value,
      'https://example.com',
    );
    expect([url.protocol, url.searchParams.has('admin')]).toEqual(['https:', false]);
    expect(decodeURIComponent(url.href)).toContain(value);
  });
});

it('reads deep nesting and long attribute lists, and refuses documents within documents past the limit', async () => {
  const attributes = Array.from({ length: 20_000 }, (_, i) => `a${i}`).join(' ');
  const html = `<p ${attributes}>${'<div><table><b>'.repeat(20_000)}ada@example.com${'<!--<a>'.repeat(50)}`;
  expect((await transform(html)).safe_text).toContain(E);
  let nested = '<p>x';
  for (let i = 0; i < 7; i++) nested = `<iframe srcdoc="${nested.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}">`;
  await expect(transform(nested)).rejects.toMatchObject({ status: 413 });
});

it('hides a value in any soup of markup, and gives the bytes back', async () => {
  const pieces =
    `<p> </p> <b> </b> <br> <!-- --> <! < > " ' = & &amp; &#x1F600; é <a~href=" <i~title= <script> </script> <style>
    </style> <textarea> <svg> <table> <td> <th> <iframe~srcdoc=" %40 \\ \r /* <![CDATA[ <?`
      .split(/[ \n]+/)
      .map((piece) => piece.replace('~', ' '));
  const soup = fc.array(fc.constantFrom(...pieces, ' ', '\n'), { maxLength: 12 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(soup, soup, async (before, after) => {
      const safe = await roundTrip(`<html>${before} ada@example.com ${after}`);
      expect(safe.bytes.toString()).not.toContain('ada@');
    }),
    { seed: 8, numRuns: 200 },
  );
});
