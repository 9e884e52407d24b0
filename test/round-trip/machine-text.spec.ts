import fc from 'fast-check';
import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { MAX_DEPTH } from '../../src/detection/unwrap';
import { TransformStream } from '../../src/engine/streams/transform-stream';
import { exampleOf, inChunksOf, run } from '../streams/cutting';
import { builtinDetectors, sessionOf, useEngine } from '../support/engine';

const engine = useEngine();
const EMAIL = 'nora.quill@example.org';
const base64 = (text) => Buffer.from(text).toString('base64');
const unmarked = (marked) => marked.replace(/[«»]/g, '');

/** The text with each hidden value between « and ». It must come back exactly. */
async function marked(input, options = {}) {
  const transformed = await engine.transform({ input, span_unit: 'utf16', ...options });
  expect(await engine.restore(transformed)).toBe(input);
  return transformed.entities
    .filter(({ action }) => action !== 'allow')
    .reduceRight(
      (text, { span: { start, end } }) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
      input,
    );
}

const eachLine = (prefix) => (text) =>
  text
    .split('\n')
    .map((line, i) => prefix(i + 8) + line)
    .join('\n');

const WRAPPERS = {
  'cat -n': eachLine((n) => `${String(n).padStart(6)}\t`),
  'numbers and tabs': eachLine((n) => `${n}\t`),
  arrows: eachLine((n) => `${n}→`),
  'numbers and colons': eachLine((n) => `${n}: `),
  'numbers and bars': eachLine((n) => `${String(n).padStart(5, '0')}| `),
  'grep -n': eachLine((n) => `${n}:`),
  'grep -rn': eachLine((n) => `etc/dump.txt:${n}:`),
  'grep -r': eachLine(() => 'etc/dump.txt:'),
  'grep -C': eachLine((n) => (n === 8 ? `dump.txt:${n}:` : `dump.txt-${n}-`)),
  'a diff': (text) => `--- /dev/null\n+++ b/dump\n@@ -0,0 +1,9 @@\n${eachLine(() => '+')(text)}`,
  'removed lines': (text) => `@@ -1,9 +0,0 @@\n${eachLine(() => '-')(text)}`,
  'a quoted mail': eachLine(() => '> > '),
  'a quoted listing': eachLine((n) => `> ${n}: `),
  'coloured grep': eachLine((n) => `\x1b[35mdump.txt\x1b[m\x1b[36m:\x1b[m\x1b[32m${n}\x1b[m\x1b[36m:\x1b[m`),
};

const CONTENTS = {
  table: 'last_name,ssn,plan\n«Zorbl»,«536228174»,pro\n«Quarn»,«412550134»,free',
  key: eachLine(() => '«')(exampleOf('private_key')).replace(/$/gm, '»'),
  manifest: 'data:\n  mode: «ZGVidWc=»\nkind: Secret\nstringData:\n  user: «reports»',
  code: 'def load(rows):\n    if len(rows) == 0:  # ask «Tunde Bakare»\n        return None\n    elif Julia(rows, True):\n        pass',
};

describe.each(Object.entries(WRAPPERS))('behind %s', (_, wrap) => {
  it.each(Object.entries(CONTENTS))('hides the values of a %s, and no prefix', async (_, content) => {
    const expected = wrap(content);
    expect(await marked(unmarked(expected))).toBe(expected);
    const withCrlf = expected.replaceAll('\n', '\r\n');
    expect(await marked(unmarked(withCrlf))).toBe(withCrlf);
  });

  it.each(Object.entries(CONTENTS))('gives the same for a %s in a stream', async (_, content) => {
    const input = unmarked(wrap(content));
    const { transformer } = engine.engine;
    const stream = await TransformStream.open(transformer, await transformer.begin(UNRESTRICTED_CALLER, {}));
    const { text, summary } = await run(stream, inChunksOf(3, input));
    expect(text).toBe((await engine.transform({ input })).safe_text);
    expect(await engine.restore(summary, text)).toBe(input);
  });
});

it.each([
  'id\tlast_name\tssn\n1\t«Zorbl»\t«536228174»\n2\t«Quarn»\t«412550134»',
  '«+44 20 7946 0381»\n«+44 20 7946 0382»',
  '«536-22-8174»\n«537-22-8175»',
  '/home/«jdoe»/«Marcus Thornquist»/notes.txt:12:call back',
])('takes no data for a prefix in %j', async (expected) => expect(await marked(unmarked(expected))).toBe(expected));

describe('encodings', () => {
  const inLines = (text) => base64(text).replace(/.{76}(?=.)/g, '$&\n');
  const ENCODINGS = {
    percent: encodeURIComponent,
    json: (text) => `body=${JSON.stringify(text)}`,
    base64: (text) => `data: ${base64(text)}`,
    base64url: (text) => `GET /open/${Buffer.from(text).toString('base64url')}`,
  };

  it.each([
    'INFO body="{\\"last_name\\":\\"«Zorbl»\\",\\"note\\":\\"Hi\\n«Anna Lindgren» called\\"}"',
    'GET /find?q=«Anna+Lindgren»&page=2',
    'renamed: "cv/«J\\303\\266rg Lindgren».pdf"',
    'Subject: =?utf-8?Q?Anruf_von_«J=C3=BCrgen_Lindgren»?=',
    `${'The line is wrapped inside the address, as mail programs do it: '}«nora.qu=\nill@example.org» is it.`,
    'by \x1b[01;31m\x1b[K«Nora\x1b[m\x1b[K Whitfield» at 9',
    'password: "«p%20ss%0Aw0rd»"',
    `Content:\n«${inLines(`${'Nothing here. '.repeat(9)}${EMAIL}`)}»\n\nThanks`,
    `powershell -enc «${Buffer.from(`Send-Mail ${EMAIL}`, 'utf16le').toString('base64')}»`,
    `cursor=${base64('{"page":2,"size":50,"sort":"date"}')}`,
  ])('reads %j', async (expected) => expect(await marked(unmarked(expected))).toBe(expected));

  it('sees through any nesting up to its limit', async () => {
    const layers = fc.array(fc.constantFrom(...Object.values(ENCODINGS)), { minLength: 1, maxLength: MAX_DEPTH });
    await fc.assert(
      fc.asyncProperty(layers, async (encodings) => {
        const input = encodings.reduce((text, encode) => encode(text), '{"ssn": "536228174"}');
        expect(await marked(input)).toContain('«');
      }),
      { seed: 1, numRuns: 150 },
    );
  });

  it('finds a known value again, encoded or not', async () => {
    const first = await engine.transform({ input: 'GET /find?last_name=Zor%C3%A9bl' });
    const input = `Is it Zorébl? ${base64('Is it Zorébl, or who?')}`;
    expect(await marked(input, sessionOf(first))).toBe(`Is it «Zorébl»? «${base64('Is it Zorébl, or who?')}»`);
  });

  it.each([
    ['note=card%204242%204242%204242%204242', 'partial', 'note=card%20**** **** **** 4242'],
    ['note=card%204242%204242%204242%204242', 'formatted', 'note=card%204242 4242 4242 4242'],
    [base64('card 4242 4242 4242 4242'), 'formatted', base64('card 4242 4242 4242 4242')],
  ])('restores %s in the %s mode by what it says', async (input, restore_mode, restored) => {
    const transformed = await engine.transform({ input });
    expect(transformed.safe_text).toContain('{{credit_card:');
    expect(await engine.restore(transformed, undefined, { restore_mode })).toBe(restored);
  });
});

describe('regions', () => {
  it.each([
    'Hi, «Tunde» here. This fails:\n\n```java\nMason mason = new Mason(Julia.of("«Olumide»"));\n```\n\nThanks,\n«Xolani»',
    'type Peer struct {\n\tName  string\n\tAddr  uint64\n\tOwner *Jenkins // set by «Ines Vasquez»\n}\n\nfunc (p *Peer) Len() int { return len(p.Name) }',
    'fn close(handle: u32, token: *mut Token) -> Result<Ada> {\n    drop(Ada::new(handle));\n}',
    'return (\n  <td className={styles.cell}>«Xolani Mbeki»</td>\n);\nrender(<Table rows={rows} />);',
    'ROWS = """\nlast_name,ssn\n«Zorbl»,«536228174»\n"""\nrows = parse(ROWS.strip(), Dialect());',
    'echo Hello «Xolani Mbeki» > /tmp/x; ssh «mhaddad»@bastion && mysql -u root -p«hunter22» $(db)',
    'Customer(firstName=«Xolwyn», lastName=«Zorbl», login=«xzorbl», password=«sunshine», city=Leeds)',
    '(a) «Nora»;\n(b) «Tobias»;\n(c) «Oyelaran»;\n(d) «Xolani»;',
    'Jun  2 04:15:43 web01 julia[311]: Payment failed for «Xolani Mbeki» at Sun Jun  2 04:15:43 2024',
    '2024-05-16 10:00:01,123 INFO [main] com.example.Jenkins - authentication failed for user «adrian»',
    '[2024-05-16 10:00:04] «Oyelaran»: is it fixed?',
    'Call «01.23.45.67.89» 12:30',
    '00000270: 2833 3729 200a 2020 2020 2020 2020 2f2f  (37) .        //',
    'InvoiceId,BillingCity,B cell count\n1,Leeds,0.204817365',
    'cat /data/«john_smith»_cv.pdf «JohnSmith»Resume.docx max-age.md node-fetch/index.json «Noras»-MacBook.local',
    'PAID TO «R OSTROWE» ON FRIDAY FOR VITAMIN D SUPPLIES',
    'Das hat der «Müller» gestern gesagt.',
  ])('reads %j', async (expected) => expect(await marked(unmarked(expected))).toBe(expected));
});

describe('a find', () => {
  const tagger = (confidence) => ({
    id: 'builtin-ner',
    kind: 'ner' as const,
    entityTypes: ['person'],
    detect: (inputs) =>
      inputs.map(({ text }) =>
        text.startsWith('?') ? [{ type: 'person', start: 1, end: 7, confidence, detector: 'builtin-ner' }] : [],
      ),
  });
  const engines = {
    doubtful: useEngine({ detectors: [builtinDetectors()[0], tagger(0.51)] }),
    sure: useEngine({ detectors: [builtinDetectors()[0], tagger(0.9)] }),
  };

  it.each([
    ['doubtful', 'Zorblo', 1, 0],
    ['doubtful', 'Ingrid', 3, 1],
    ['sure', 'Zorblo', 3, 1],
  ])('that is %s, of %s, is hidden %d times, and %d times in a later turn', async (kind, name, now, later) => {
    const first = await engines[kind].transform({ input: `?${name} and ${name} and ${name}` });
    const second = await engines[kind].transform({ input: `And ${name}`, session_state: first.session_state });
    expect([first.entities.length, second.entities.length]).toEqual([now, later]);
  });

  it.each([
    'db:\n  image: postgres:16\n  environment:\n    POSTGRES_PASSWORD: «postgres»\n\nWhy does postgres not start?',
    'sso:\n  image: keycloak/keycloak:24\n  environment:\n    KC_PASSWORD: «keycloak»',
    'DB_PASSWORD=«zorblo»\nDB_PORT=5432\n\nI typed «zorblo» and it failed.',
    'Jul  2 04:15:45 web01 sshd[400]: Invalid user «sshd» from «203.0.113.7»',
  ])('spreads only where it means the value in %j', async (expected) => {
    expect(await marked(unmarked(expected))).toBe(expected);
  });
});

it('hides each value of a Secret that is JSON, and none of a ConfigMap', async () => {
  const items = ['Secret', 'ConfigMap'].map((kind) => ({
    data: { mode: `${kind} mode`, more: `{"a":"${kind} two"}` },
    kind,
  }));
  const { safe_text } = await engine.transform({ input: JSON.stringify({ items }) });
  const [secret, configMap] = JSON.parse(safe_text).items;
  expect(secret.data).toEqual({ mode: '{{secret_value:sec_001}}', more: '{"a":"{{secret_value:sec_002}}"}' });
  expect(configMap).toEqual(items[1]);
});
