import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { useFiles } from '../support/files';

const files = useFiles();
const TOKEN = /\{\{(\w+):\w+\}\}/g;
const EMAIL = 'ada@example.com';

/** Checks that the file comes back byte for byte, and gives the safe file with each token as `<type>`. */
async function roundTrip(content, options = {}, encoding = 'utf8') {
  const safe = await files.transformFile(content, options);
  const restored = await files.rehydrateFile(safe.bytes, safe);
  expect(restored.bytes.toString('latin1')).toBe(Buffer.from(content).toString('latin1'));
  return iconv.decode(safe.bytes, encoding).replace(TOKEN, '<$1>');
}

/** Restores a file that a model wrote, in which `T` stands for the token of the value. */
async function restoreInto(template, name, value, encoding = 'utf8') {
  const safe = await files.transformFile(JSON.stringify({ password: value }));
  const token = JSON.parse(safe.bytes.toString()).password;
  expect(token).toMatch(TOKEN);
  const written = iconv.encode(template.replaceAll(/\bT\b/g, token), encoding);
  return (await files.rehydrateFile(written, safe, { name, mediaType: '' })).bytes;
}

describe('encodings', () => {
  const table = 'Nachname;Preis\r\nMüßig;5 €\r\n';

  it.each(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'])(
    'reads %s with and without a mark',
    async (encoding) => {
      for (const addBOM of [true, false]) {
        const safe = await roundTrip(iconv.encode(table, encoding, { addBOM }), {}, encoding);
        expect(safe).toBe('Nachname;Preis\r\n<person>;5 €\r\n');
      }
    },
  );

  it('keeps Windows-1252 when the only accents were in the values', async () => {
    expect(await roundTrip(iconv.encode('Nachname;n\nMüßig;1\n', 'win1252'))).toBe('Nachname;n\n<person>;1\n');
  });

  it('keeps stray bytes in UTF-8', async () => {
    const log = Buffer.concat([Buffer.from('Grüße 😀 '), Buffer.from([0xe9, 0x81]), Buffer.from(` von ${EMAIL} ü`)]);
    expect(await roundTrip(log)).toMatch(/ von <email> ü$/);
  });

  it.each([
    ['windows-1251', 'фамилия;n\nЖуковский;1\n', 'фамилия;n\n<person>;1\n'],
    ['shift_jis', `連絡先は ${EMAIL} までおねがいします`, '連絡先は <email> までおねがいします'],
  ])('reads %s if it is declared, and refuses it if not', async (charset, text, expected) => {
    const bytes = iconv.encode(text, charset);
    expect(await roundTrip(bytes, { mediaType: `text/plain; charset=${charset}` }, charset)).toBe(expected);
    await expect(files.transformFile(bytes)).rejects.toMatchObject({ status: 415 });
  });

  it('loses no value that the encoding cannot hold', async () => {
    const restore = async (template, name) => restoreInto(template, name, 'Łódź-2024', 'win1252');
    expect((await restore('é T', 'a.txt')).toString()).toBe('\ufeffé Łódź-2024');
    expect((await restore('["é","T"]', 'a.json')).toString('latin1')).toBe('["é","\\u0141\\u00f3d\\u017a-2024"]');
    expect((await restore('<r>é T</r>', 'a.xml')).toString('latin1')).toBe('<r>é &#321;ód&#378;-2024</r>');
  });

  it.each([
    ['RTF', '\ufeff{\\rtf1 Ada}'],
    ['UTF-16 after UTF-8', Buffer.concat([Buffer.from('started\n'.repeat(9000)), Buffer.from(EMAIL, 'utf16le')])],
    ['a Word document in XML', '<?xml version="1.0"?><?mso-application progid="Word.Document"?><a/>'],
  ])('refuses %s', async (_, content) => {
    await expect(files.transformFile(content)).rejects.toMatchObject({ status: 415 });
  });
});

describe('text', () => {
  it.each([
    ['a.log', `\x1b[31m${EMAIL}\x1b[0m failed\r\n`, '\x1b[31m<email>\x1b[0m failed\r\n'],
    ['a.log', `<ada> write to ${EMAIL}\n<bob> ok\n`, '<ada> write to <email>'],
    ['a.md', 'Write to ada\\_l@example.com or `b_@example.com`.', 'Write to <email> or `<email>`.'],
  ])('reads %s', async (name, content, expected) => {
    expect(await roundTrip(content, { name })).toContain(expected);
  });

  it('escapes a value in Markdown, except in code', async () => {
    const restored = await restoreInto('T `T`\n```\nT\n```\n', 'a.md', 'x1<b>*y*');
    expect(restored.toString()).toBe('x1\\<b>\\*y\\* `x1<b>*y*`\n```\nx1<b>*y*\n```\n');
  });

  it.each([
    ['text/plain', 'a.txt', 'Hello Ada, how are you?\nFine, thanks.\n'],
    ['text/plain', 'a.log', '2024-03-01 10:00:00,123 INFO up\n2024-03-01 10:00:01,456 INFO down\n'],
    ['text/plain', undefined, '[2024-03-01] up\n[2024-03-02] down\n'],
    ['text/markdown', 'a.md', '| Name | n |\n|---|---|\n| x | 1 |\n'],
    ['text/csv', 'a.txt', 'surname;n\nhope;1\n'],
    ['text/csv', 'a.json', '1,2,3\n4,5,6\n'],
    ['text/tab-separated-values', 'a.csv', 'a\tb\n1,5\t2,5\n'],
    ['application/json', 'a.csv', '{"a":1,\n"b":2}'],
    ['application/x-ndjson', undefined, '{"a":1,"b":2}\n{"a":3,"b":4}\n'],
    ['application/xml', 'a.txt', '<r><b>1</b></r>'],
    ['application/xml', 'a.xml', '<address><zip>1</zip></address>'],
  ])('tells %s in %s', async (mediaType, name, content) => {
    expect((await files.transformFile(content, { name })).file.media_type).toBe(mediaType);
  });
});

describe('XML', () => {
  it.each([
    ['<r><e>ada&#64;example.com</e><e>ada&#x40;example.com</e></r>', '<r><e><email></e><e><email></e></r>'],
    [
      '<r lastName="O&apos;Konjo"><x:surname> hope </x:surname></r>',
      '<r lastName="<person>"><x:surname> <person> </x:surname></r>',
    ],
    ['<r><field name="surname">hope</field></r>', '<r><field name="surname"><person></field></r>'],
    ['<r><add key="password" value="a&amp;b1"/></r>', '<r><add key="password" value="<password>"/></r>'],
    ['<r><key>surname</key><string>hope</string></r>', '<r><key>surname</key><string><person></string></r>'],
    [
      `<!DOCTYPE r [<!ENTITY e "${EMAIL}">]><r><!-- ${EMAIL} -->&e;<![CDATA[${EMAIL}]]><?p ${EMAIL}?></r>`,
      '<!DOCTYPE r [<!ENTITY e "<email>">]><r><!-- <email> -->&e;<![CDATA[<email>]]><?p <email>?></r>',
    ],
  ])('reads %s', async (xml, expected) => {
    expect(await roundTrip(xml)).toBe(expected);
  });

  it('restores a value as text wherever it lands', async () => {
    const value = `a1<b>&"']]>--?>-`;
    const xml = await restoreInto(`<r a="T" b='T'><s>T</s><s><![CDATA[T]]></s><!--T--><?p T?></r>`, 'a.xml', value);
    const parser = new SaxesParser();
    const attributes: unknown[] = [];
    let text = '';
    parser.on('attribute', (attribute) => attributes.push(attribute.value));
    parser.on('text', (part) => (text += part));
    parser.on('cdata', (part) => (text += part));
    parser.write(xml.toString()).close();
    expect([text, ...attributes]).toEqual([value + value, value, value]);
  });
});

describe('JSON', () => {
  it.each([
    [
      '{\r\n\t"surname" : "hope", "n": 1.50, "e": "ada\\u0040example.com"\r\n}',
      '{\r\n\t"surname" : "<person>", "n": 1.50, "e": "<email>"\r\n}',
    ],
    ['{"phone":5550123456}\n\n{"surname":"M\\u00fc\\u00dfig"}\n', '{"phone":"<phone>"}\n\n{"surname":"<person>"}\n'],
    ['{"a":1}\n{"e":"ada\\u0040example.com","surname":"hope', '{"a":1}\n{"e":"<email>","surname":"<person>'],
    [
      `// ${EMAIL}\n{\n "phone": 5550123456, // x\n "surname": "hope",\n}`,
      '// <email>\n{\n "phone": "<phone>", // x\n "surname": "<person>",\n}',
    ],
  ])('reads %j', async (json, expected) => {
    expect(await roundTrip(json)).toBe(expected);
  });

  it('escapes a restored value', async () => {
    const value = 'a1","admin":"\\';
    const lines = (await restoreInto('{"a":"T"}\n{"b":"x T"}', 'a.jsonl', value)).toString().split('\n');
    expect(lines.map((line) => JSON.parse(line))).toEqual([{ a: value }, { b: `x ${value}` }]);
  });
});

describe('tables', () => {
  it.each([
    ...['surname', 'Last Name', 'LAST_NAME', 'Nachname', 'First name*', 'Name, Vorname', 'Prénom', 'Apellidos'].map(
      (header) => [header, 'hope', 'person'],
    ),
    ['E-Mail', 'ada@intranet', 'email'],
    ['Tel.', '5550123', 'phone'],
    ['Phone 1 - Value', '5550123', 'phone'],
    ['Teléfono (casa)', '5550123', 'phone'],
    ['DOB', '3/4/85', 'date_of_birth'],
    ['Date de naissance', '03.04.85', 'date_of_birth'],
    ['Company', 'globex', 'company'],
    ['Salary', '(1,200)', 'amount'],
    ['City', 'zwiesel', 'location'],
  ])('takes %s as evidence', async (header, value, type) => {
    const { entities } = await files.transformFile(`id;${header}\n1;${value}\n`, { name: 'a.csv' });
    expect(entities.map((entity) => entity.type)).toEqual([type]);
  });

  it.each([
    ['a title', 'Customers, March\n\n,,\nid,surname,n\n1,hope,2\n'],
    ['a padded title', 'Report;;\nCreated:;2024-03-01;\n;;\nid;surname;n\n1;hope;2\n'],
    ['a sep line', 'sep=^\r\nid^surname\r\n1^hope\r\n'],
    ['pipes and old Mac line ends', 'id|surname\r1|hope\r'],
    ['quotes and line breaks', '"a\nb","Last\nname"\n"x,\n""y""","hope"\n'],
    ['backslashes', 'a,surname\n"x \\"y\\", z",hope\n'],
    ['a stray quote', 'a,surname\n"5 inch,hope\n"x",hope\n'],
    ['ragged rows', 'id,surname,n\n1,hope\n2,hope,3,4\n5\n'],
    ['padding', 'id , surname\n1 , hope \n'],
    ['one column', 'surname\nhope\nhope\n'],
    ['decimal commas', 'a;surname\n1,5;hope\n2,5;hope\n'],
    ['years as headers', 'surname,2022,2023,2024\nhope,1,2,3\n'],
    ['a second table', 'sku,n\n1,2\n\nid,surname\n1,hope\n'],
    ['labels down the side', 'Surname,hope\nCity,\nFirst name,hope\n'],
    ['values that look like headers', 'surname,first,then\nhope,Email,Phone\nhope,Phone,Email\n'],
    ['a bare name beside an email', 'name,email\nhope,\n'],
    ['groups above the header', 'Details,,Values\nid,surname,n\n1,hope,2\n'],
    ['parts below the header', 'id,Name,\n,First,Last\n1,,hope\n'],
    ['decorated values', 'id,surname\n1,**hope**\n'],
    ['First and Last', 'First,Last\nhope,hope\n'],
    ['tabs and an empty last cell', 'first name\tsurname\tn\nhope\thope\t\n'],
  ])('finds the names in a table with %s', async (_, table) => {
    for (const name of ['a.csv', undefined]) {
      expect(await roundTrip(table, { name })).toBe(table.replaceAll('hope', '<person>'));
    }
  });

  it('keeps a comma within the only column', async () => {
    expect(await roundTrip('Full name\nhope, zyx\n', { name: 'a.csv' })).toBe('Full name\n<person>\n');
  });

  it('scans the first row of a table with no header', async () => {
    expect(await roundTrip(`Ada Lovelace,${EMAIL}\nAlan Turing,\n`, { name: 'a.csv' })).toBe(
      '<person>,<email>\n<person>,\n',
    );
  });

  it('leaves headers and products alone, but not a person among them', async () => {
    const table = 'product name,Price,City,Vorname\nGreen Tea,3,,\nOlive Oil,4,,\n';
    expect(await roundTrip(`${table}Mark Brown,5,,\n`)).toBe(`${table}<person>,5,,\n`);
  });

  it.each([
    ['=1+1', 'T', "'=1+1"],
    ['+44 20 7946 0123', 'T', "'+44 20 7946 0123"],
    ['@SUM(A1)', '"T"', `"'@SUM(A1)"`],
    ['x1,"y"', 'T', '"x1,""y"""'],
    ['x1"&A1&"', '"=LEN(""T"")"', '"=LEN(""x1""""&A1&"""""")"'],
    ['cmd|x1!A0', '=T', "'=cmd|x1!A0"],
    ['=1+1', '"T"x', `"""=1+1""x"`],
  ])('restores %s into %s as text', async (value, cell, expected) => {
    const restored = await restoreInto(`a,b,c\n${cell},=SUM(A1:A2),-5\n`, 'a.csv', value);
    expect(restored.toString()).toBe(`a,b,c\n${expected},=SUM(A1:A2),-5\n`);
  });

  it('leaves a cell that returns to its place, and escapes one that moved', async () => {
    const table = `phone,note\n+44 20 7946 0123,- ask ${EMAIL}\n`;
    expect(await roundTrip(table)).toBe('phone,note\n<phone>,- ask <email>\n');
    const safe = await files.transformFile(table);
    const moved = await files.rehydrateFile(`${safe.bytes.toString()}{{phone:ph_001}},\n`, safe);
    expect(moved.bytes.toString()).toBe(`${table}'+44 20 7946 0123,\n`);
  });
});
