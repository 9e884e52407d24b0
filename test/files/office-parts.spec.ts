import { useFiles } from '../support/files';
import { pictureOf } from '../support/pictures';
import {
  contentTypes,
  docx,
  everythingIn,
  NAMESPACES,
  paragraph,
  partsOf,
  relationships,
  run,
  xlsx,
} from './office-support';

const files = useFiles();
const EMAIL = 'ada@example.com';
const TOKEN = '{{email:e_001}}';
const [BODY, SHEET] = ['word/document.xml', 'xl/sheet.xml'];

async function roundTrip(bytes) {
  const response = await files.transformFile(bytes);
  const restored = await files.rehydrateFile(response.bytes, response);
  return { response, all: everythingIn(response.bytes), safe: partsOf(response.bytes), back: partsOf(restored.bytes) };
}

/** Restores a file around the token of any value, which is hidden as a password. */
async function restoreWith(value, bytes) {
  const session = await files.transform({ input: JSON.stringify({ password: value }) });
  const [token] = session.safe_text.match(/\{\{\w+:\w+\}\}/);
  return partsOf((await files.rehydrateFile(bytes(token), session)).bytes);
}

describe('a document', () => {
  const part = (name, content) => docx(paragraph('Hello'), { [name]: content });
  const inWord = (content) => `<w:x xmlns:w="${NAMESPACES.w}">${content}</w:x>`;

  it.each([
    [
      'a footnote',
      part('word/footnotes.xml', inWord(`<w:footnote><w:p>${run('ada@exa')}${run('mple.com')}</w:p></w:footnote>`)),
    ],
    ['custom XML', part('customXml/item1.xml', `<form><to><![CDATA[${EMAIL}]]></to></form>`)],
    ['custom XML in UTF-16', part('customXml/item1.xml', Buffer.from(`\ufeff<form to='${EMAIL}'/>`, 'utf16le'))],
    ['a part of an unknown kind', part('extra/notes.xml', `<a>See <b/>${EMAIL}</a>`)],
    ['a part of plain text', part('extra/item1.txt', `Write to ${EMAIL}`)],
    ['an unknown attribute', docx(`<w:p w:novel="${EMAIL}"/>`)],
    ['an unknown element', docx(`<w:p><w:novel>${EMAIL}</w:novel></w:p>`)],
    ['a simple field', docx(`<w:p><w:fldSimple w:instr="HYPERLINK &quot;mailto:${EMAIL}&quot;"/></w:p>`)],
    ['a variable', part('word/settings.xml', inWord(`<w:docVar w:name="to" w:val="${EMAIL}"/>`))],
    [
      'a link',
      part(
        'word/_rels/document.xml.rels',
        relationships(['hyperlink', `https://example.org/a%2Fb?to=${EMAIL}`, 'TargetMode="External"']),
      ),
    ],
    ['an embedded workbook', part('word/embeddings/oleObject1.xlsx', xlsx([[EMAIL]]))],
    ['another prefix', docx(`<p xmlns="${NAMESPACES.w}"><r><t>ada@</t></r><r><t>example.com</t></r></p>`)],
  ])('hides and restores a value in %s', async (_, bytes) => {
    const { all, back } = await roundTrip(bytes);
    expect(all).not.toMatch(/ada(?:@|%40)/);
    expect(Object.values(back).join()).toContain(EMAIL);
  });

  it('drops an XML comment that holds a value', async () => {
    const { safe } = await roundTrip(docx(`<!-- kept --><!-- by ${EMAIL} -->${paragraph('Hi')}<?to ${EMAIL}?>`));
    expect(safe[BODY]).toContain(`<w:body><!-- kept -->${paragraph('Hi')}</w:body>`);
  });

  it('hides both readings of a value that a tracked change has altered', async () => {
    const change = `<w:del><w:r><w:delText>julia.k</w:delText></w:r></w:del><w:ins>${run('ada')}</w:ins>`;
    const { all } = await roundTrip(docx(`<w:p>${run('Mail ')}${change}${run('@example.com')}</w:p>`));
    expect(all).not.toMatch(/julia|example\.com/);
  });

  it.each(['Ada', 'jschneider', 'Schneider, Julia', 'J. Okonkwo', 'Иван Петров'])(
    'hides the author %s',
    async (author) => {
      const core = `<x xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:creator>${author}</dc:creator></x>`;
      const { safe, back } = await roundTrip(part('docProps/core.xml', core));
      expect(safe['docProps/core.xml']).toMatch(/<dc:creator>(?:\{\{\w+:\w+\}\}[, ]*)+</);
      expect(back['docProps/core.xml']).toBe(core);
    },
  );

  it('takes a label in the cell to the left as evidence', async () => {
    const row = (...cells) => `<w:tr>${cells.map((text) => `<w:tc>${paragraph(text)}</w:tc>`).join('')}</w:tr>`;
    const { response } = await roundTrip(
      docx(`<w:tbl>${row('Surname', 'Zyxwood')}${row('Date of birth', '12/03/1985')}</w:tbl>`),
    );
    expect(response.safe_text).toBe('Surname\t{{person:p_001}}\nDate of birth\t{{date_of_birth:dob_001}}\n');
  });

  it('leaves identifiers that look like phone numbers alone', async () => {
    const body =
      '<w:p><w:id w:val="2125550188"/><w:bookmarkStart w:name="_Toc4155550123"/><w:instrText>PAGEREF _Toc4155550123 \\h</w:instrText></w:p>';
    expect((await roundTrip(docx(body))).response.safe_text).toBe('');
  });

  it('removes and lists what it cannot inspect, with every reference', async () => {
    const binary = Buffer.from(`\0\x01${EMAIL}\0\x02`);
    const object = `<w:object><w:control r:id="r0"/><w:shape w:gfxdata="${binary.toString('base64')}"/></w:object>`;
    const { response, all, safe } = await roundTrip(
      docx(`<w:p>${object}</w:p><w:altChunk r:id="r2"/>`, {
        '[Content_Types].xml': contentTypes({ 'word/vbaProject.bin': 'application/vnd.ms-office.vbaProject' }),
        'word/_rels/document.xml.rels': relationships(
          ['oleObject', 'embeddings/oleObject1.bin'],
          ['vbaProject', 'vbaProject.bin'],
          ['aFChunk', `${EMAIL}.dat`],
        ),
        'word/embeddings/oleObject1.bin': binary,
        'word/vbaProject.bin': binary,
        [`word/${EMAIL}.dat`]: binary,
        'customXml/item1.xml': `<open>${EMAIL}`,
      }),
    );
    expect(response.removed.map(({ part }) => part)).toEqual([
      'word/embeddings/oleObject1.bin',
      'word/vbaProject.bin',
      BODY,
      'part 7',
      'customXml/item1.xml',
    ]);
    expect(all).not.toMatch(/ada@|\.bin|r:id/);
    expect(safe[BODY]).toContain('<w:body><w:p><w:object><w:shape/></w:object></w:p></w:body>');
  });

  it('paints over a value in a picture, and renames one that is called after a person', async () => {
    const picture = await pictureOf(`Mail ${EMAIL}`, { size: 32 });
    const { bytes, safe_text } = await files.transformFile(
      docx('', {
        'word/media/zyxwood.png': picture,
        'word/_rels/document.xml.rels': relationships(['image', 'media/zyxwood.png']),
      }),
    );
    expect(safe_text).toContain(TOKEN);
    expect(partsOf(bytes)['word/_rels/document.xml.rels']).toContain('Target="media/item1.png"');
    expect(partsOf(bytes)['word/media/item1.png']).toContain('PNG');
    expect((await files.transformFile(bytes)).safe_text).not.toMatch(/email|example/);
  });

  it('restores a token that an editor has split over runs, and escapes its value', async () => {
    const parts = await restoreWith('x9</w:t>&Zq7', (token) =>
      docx(`<w:p>${run(token.slice(0, 5))}${run(token.slice(5))}</w:p>`),
    );
    expect(parts[BODY]).toContain(`${run('x9&lt;/w:t&gt;&amp;Zq7')}${run('')}`);
  });

  it('keeps the line break within a value', async () => {
    const lines = ['Address: 221 Baker Street', 'London NW1 6XE'];
    const { all, back } = await roundTrip(
      docx(`<w:p><w:r><w:t>${lines[0]}</w:t><w:br/><w:t>${lines[1]}</w:t></w:r></w:p>`),
    );
    expect(all).not.toMatch(/Baker|NW1/);
    expect(back[BODY].replace('<w:br/>', '\n').replace(/<[^>]*>/g, '')).toBe(lines.join('\n'));
  });
});

describe('a workbook', () => {
  it.each([
    ['Phone', '0', '4155550123', '4155550123'],
    ['Phone', '[&lt;=9999999]###\\-####;\\(###\\)\\ ###\\-####', '4155550123', '(415) 555-0123'],
    ['Note', '000\\-00\\-0000', '78051121', '078-05-1121'],
    ['Note', 'General', '4.111111111111111E+15', '4111111111111111'],
    ['Geburtsdatum', 'dd.mm.yyyy', '31118.5', '1985-03-12'],
    ['DOB', 'General', '31118', '1985-03-12'],
  ])(
    'hides a number under %s in the format %s, and gives it back as a number',
    async (header, format, stored, shown) => {
      const bytes = xlsx(
        [
          ['Item', header],
          ['Pen', `<c s="1"><v>${stored}</v></c>`],
        ],
        { formats: [format] },
      );
      const { response, all, back } = await roundTrip(bytes);
      expect(all).not.toContain(stored);
      expect(await files.restore(response)).toContain(`Pen\t${shown}\n`);
      expect(back[SHEET]).toContain(`<c s="1" t="n"><v>${stored}</v></c>`);
    },
  );

  it('tells digits that were text from the same digits as a number', async () => {
    const { back } = await roundTrip(xlsx([['Phone'], [4155550123], ['4155550123']]));
    expect(back[SHEET]).toContain('<c t="n"><v>4155550123</v></c></row><row><c t="inlineStr"><is><t>4155550123</t>');
  });

  it('gives a number back after an editor has moved its row and made a shared string of it', async () => {
    const safe = await files.transformFile(xlsx([['Phone'], [4155550123]]));
    const saved = xlsx([['Phone'], [], ['<c t="s"><v>0</v></c>']], { strings: ['<t>{{phone:ph_001}}</t>'] });
    const all = everythingIn((await files.rehydrateFile(saved, safe)).bytes);
    expect(all).toContain('<c t="n"><v>4155550123</v></c>');
    expect(all).not.toContain('{{');
  });

  it('hides shared strings that no cell uses, and reading aids', async () => {
    const strings = ['<t>山田</t><rPh sb="0" eb="2"><t>ヤマダ</t></rPh>', `<t>${EMAIL}</t>`];
    const { all } = await roundTrip(xlsx([['Surname'], ['<c t="s"><v>0</v></c>']], { strings }));
    expect(all).not.toMatch(/山田|ヤマダ|ada@/);
  });

  it('gives a shared string that is a name in one cell only an entry for each', async () => {
    const shared = '<c t="s"><v>0</v></c>';
    const { response, back } = await roundTrip(
      xlsx(
        [
          ['Status', 'First name'],
          [shared, shared],
        ],
        { strings: ['<t>will</t>'] },
      ),
    );
    const again = await files.transformFile(response.bytes, { session_id: response.session_id });
    expect(again.safe_text).toContain('will\t{{person:p_001}}');
    expect(back['xl/strings.xml'].match(/>will</g)).toHaveLength(2);
  });

  it('renames a sheet and a defined name to what Excel allows, in every formula, and back', async () => {
    const name = 'Pay of Dr. Julia Schneider 2024';
    const bytes = xlsx(
      [[`<c t="str"><f>'${name}'!B1&amp;"${EMAIL}"&amp;Card_4111111111111111</f><v>${EMAIL}</v></c>`]],
      {
        name,
        book: `<definedNames><definedName name="Card_4111111111111111">'${name}'!$B$1</definedName></definedNames>`,
      },
    );
    const { all, safe, back } = await roundTrip(bytes);
    expect(all).not.toMatch(/Schneider|4111|ada@/);
    expect(safe['xl/workbook.xml']).toContain('<sheet name="Pay of Dr. {{p_001}} 2024"');
    expect(safe[SHEET]).toContain(
      `<f>'Pay of Dr. {{p_001}} 2024'!B1&amp;"${TOKEN}"&amp;Card___credit_card_cc_001__</f>`,
    );
    expect(back).toEqual(partsOf(bytes));
  });

  it('hides the items, bounds and records of a pivot cache', async () => {
    const type = 'application/vnd.openxmlformats-officedocument.spreadsheetml.pivotCache';
    const fields = `<cacheField name="Surname"><sharedItems><s v="Zyxwood"/></sharedItems></cacheField>
      <cacheField name="Phone"><sharedItems containsNumber="1" minValue="4155550123" maxValue="4155550123"/></cacheField>
      <cacheField name="Date of birth"><sharedItems containsDate="1"><d v="1985-03-12T00:00:00"/></sharedItems></cacheField>`;
    const parts = {
      '[Content_Types].xml': contentTypes({
        'xl/cache.xml': `${type}Definition+xml`,
        'xl/records.xml': `${type}Records+xml`,
      }),
      'xl/cache.xml': `<pivotCacheDefinition xmlns="${NAMESPACES.x}" refreshedBy="Tove Blixtrud">${fields}</pivotCacheDefinition>`,
      'xl/_rels/cache.xml.rels': relationships(['pivotCacheRecords', 'records.xml']),
      'xl/records.xml': `<pivotCacheRecords xmlns="${NAMESPACES.x}"><r><x v="0"/><n v="4155550123"/><x v="0"/></r></pivotCacheRecords>`,
    };
    const { all, safe } = await roundTrip(xlsx([], { parts }));
    expect(all).not.toMatch(/Zyxwood|4155550123|1985|Blixtrud|contains/);
    expect(safe['xl/records.xml']).toContain('<r><x v="0"/><s v="{{phone:ph_001}}"/><x v="0"/></r>');
  });

  it('never makes a formula of a restored value, or lets it out of a string in one', async () => {
    const parts = await restoreWith('=1+1&Zq7"x', (token) => xlsx([[token, `<c><f>LEN("${token}")</f></c>`, -5]]));
    expect(parts[SHEET]).toContain(
      '<c t="inlineStr"><is><t>=1+1&amp;Zq7"x</t></is></c><c><f>LEN("=1+1&amp;Zq7""x")</f></c><c><v>-5</v></c>',
    );
  });
});
