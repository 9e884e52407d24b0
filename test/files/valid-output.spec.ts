import Database from 'libsql';
import { parse } from 'yaml';
import { useFiles } from '../support/files';
import { docx, paragraph, partsOf, withParts, xlsx } from './office-support';

const files = useFiles();
const TOKEN = /\{\{(\w+):\w+\}\}/g;
const shown = (bytes) => bytes.toString().replace(TOKEN, '<$1>');

/** Checks that the file comes back byte for byte, and gives the safe file. */
async function roundTrip(content, name, options = {}) {
  const safe = await files.transformFile(content, { name, ...options });
  expect((await files.rehydrateFile(safe.bytes, safe)).bytes.toString()).toBe(content);
  return safe.bytes;
}

/** Restores a file that a model wrote, in which `T` stands for the token of the value. */
async function restoreInto(template, name, value) {
  const safe = await files.transform({ input: JSON.stringify({ password: value }) });
  const written = template.replaceAll(/\bT\b/g, JSON.parse(safe.safe_text).password);
  return (await files.rehydrateFile(written, safe, { name })).bytes.toString();
}

describe('YAML', () => {
  const source = [
    "# Ask Dr. Nora Whitfield, it's hers",
    'people:',
    "  - last_name: O'Brien # a comment",
    "    quoted: { last_name: 'O''Brien', phone: +1 415 555 0134 }",
    '    to: [nora@example.org, "ada@example.org", write to bo@example.org]',
    "    note: nora@example.org didn't answer",
    '    other: Write to nora@example.org',
    '    text: |',
    '      nora@example.org',
    'nora@example.org: true',
    '',
  ].join('\n');

  it.each(['\n', '\r\n'])(
    'stays valid with the line end %j, and has quotes only where it needs them',
    async (lineEnd) => {
      const safe = await roundTrip(source.replaceAll('\n', lineEnd), 'people.yml');
      expect(JSON.parse(JSON.stringify(parse(safe.toString())).replace(TOKEN, '<$1>'))).toEqual({
        people: [
          {
            last_name: '<person>',
            quoted: { last_name: '<person>', phone: '<phone>' },
            to: ['<email>', '<email>', 'write to <email>'],
            note: "<email> didn't answer",
            other: 'Write to <email>',
            text: '<email>\n',
          },
        ],
        '<email>': true,
      });
      expect(shown(safe)).toContain('other: Write to <email>');
    },
  );

  it('has each value in its own quotes where carriage returns end the lines', async () => {
    const safe = await roundTrip('- a: ada@example.org\r  b: bo@example.org\r', 'to.yaml');
    expect(shown(safe)).toBe("- a: '<email>'\r  b: '<email>'\r");
  });

  it('has a mask as a string, and not as a list', async () => {
    const { bytes } = await files.transformFile('to: nora@example.org\n', {
      mediaType: 'application/yaml',
      protection_overrides: { email: 'hard_mask' },
    });
    expect(parse(bytes.toString())).toEqual({ to: '[EMAIL]' });
  });

  it.each(["it's: #1", 'a "b" \\ c', '*x9, [y]', 'one\ntwo: 2'])(
    'restores %j as text, however the token stands',
    async (value) => {
      const restored = await restoreInto('a: T\nb: "T"\nc: \'T\'\nd: [T, x]\ne: |-\n  T\n', 'reply.yaml', value);
      expect(parse(restored)).toEqual({ a: value, b: value, c: value, d: [value, 'x'], e: value });
    },
  );
});

describe('SQL', () => {
  function rowsOf(script) {
    const database = new Database(':memory:');
    database.exec(script);
    const rows = database.prepare('SELECT * FROM staff').raw().all();
    database.close();
    return rows;
  }
  const TABLE = 'CREATE TABLE staff (last_name, ssn, email);\n';

  it('runs with its values hidden, a number too', async () => {
    const script = `${TABLE}-- it's from nora@example.org\nINSERT INTO staff VALUES ('O''Brien', 536228174, 'nora@example.org');\n`;
    const [row] = rowsOf((await roundTrip(script, 'dump.sql')).toString());
    expect(row.map(shown)).toEqual(['<person>', '<ssn>', '<email>']);
  });

  it.each([
    [
      "INSERT INTO staff (last_name, email) VALUES\n  (N'Whitfield', N'nora@example.org');",
      "(N'<person>', N'<email>');",
    ],
    ["SET @to = N'nora@example.org'", "N'<email>'"],
    ["INSERT INTO staff (last_name, ssn) VALUES ('O\\'Brien',536228174);", "('<person>','<ssn>');"],
    ['COPY staff (last_name, ssn) FROM stdin;\nZorbl\t536228174\n\\.\n', '<person>\t<ssn>\n'],
  ])('keeps the syntax of %j', async (script, part) => {
    expect(shown(await roundTrip(script, 'dump.sql'))).toContain(part);
  });

  it('restores a value as text, however the token stands', async () => {
    const value = "x'); DROP TABLE staff; --";
    const restored = await restoreInto(`${TABLE}INSERT INTO staff VALUES ('T', T, 'a T b');`, 'reply.sql', value);
    expect(rowsOf(restored)).toEqual([[value, value, `a ${value} b`]]);
  });
});

it('gives a negative number back without an apostrophe', async () => {
  expect(shown(await roundTrip('id,ssn\n1,-536228174\n', 'ids.csv'))).toBe("id,ssn\n1,'-<ssn>\n");
});

it("leaves a table's headers and decimals", async () => {
  const table = 'InvoiceId,BillingCity,PostalCode,T cell,Call Premium\n1,Leeds,,-0.204817365,0.004100\n';
  expect((await roundTrip(table, 'enc.csv')).toString()).toBe(table);
});

it('finds the name in a record that has an email', async () => {
  const safe = await roundTrip(
    '{"name":"Nuë Sôbô-Tuçségé","email":"n@example.org"}\n{"name":"web","port":1}\n',
    'a.jsonl',
  );
  expect(shown(safe)).toBe('{"name":"<person>","email":"<email>"}\n{"name":"web","port":1}\n');
});

describe('Office', () => {
  it('leaves a number that is a setting', async () => {
    const setup = '<pageSetup horizontalDpi="4155550134" verticalDpi="4294967293"/>';
    const book = withParts(xlsx([['Call 4155550134']]), {
      'xl/sheet.xml': (xml) => xml.replace('</worksheet>', `${setup}$&`),
    });
    const sheet = partsOf((await files.transformFile(book)).bytes)['xl/sheet.xml'];
    expect([sheet.includes(setup), sheet.includes('Call {{phone:')]).toEqual([true, true]);
  });

  it.each(['edith.marlowe', 'van_orden_pieter', 'u48213', 'JB'])('hides the author %s', async (author) => {
    const core = `<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"><cp:lastModifiedBy>${author}</cp:lastModifiedBy></cp:coreProperties>`;
    const safe = await files.transformFile(docx(paragraph('Hello'), { 'docProps/core.xml': core }));
    expect(shown(partsOf(safe.bytes)['docProps/core.xml'])).toContain(
      '<cp:lastModifiedBy><person></cp:lastModifiedBy>',
    );
    expect(partsOf((await files.rehydrateFile(safe.bytes, safe)).bytes)['docProps/core.xml']).toBe(core);
  });
});
