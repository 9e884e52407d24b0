import { PDFDocument, PDFName } from 'pdf-lib';
import { useFiles } from '../support/files';
import { docx, paragraph } from './office-support';

const engine = useFiles();
const safeText = async (content, name?) =>
  (await engine.transformFile(content, { name })).safe_text.replace(/\{\{(\w+):\w+\}\}/g, '<$1>');

it.each([
  [
    'two labels a row',
    'Surname,Winter,First name,Hope\nDate of birth,12/03/1991,Staff number,40417\nNext of kin,Rose Day,Mobile,5550134\n',
    'Surname,<person>,First name,<person>\nDate of birth,<date_of_birth>,Staff number,<employee_id>\nNext of kin,<person>,Mobile,<phone>\n',
  ],
  [
    'numbered rows',
    '1.,Surname,Vogel\n2.,Date of birth,07.08.1966\n',
    '1.,Surname,<person>\n2.,Date of birth,<date_of_birth>\n',
  ],
  ['a single row', 'Passwort;Blume77!x\n', 'Passwort;<password>\n'],
  [
    'a label above a table',
    'Order no.,17\nSurname,Qty,Note,Price\nWinter,1,gift,5\nTotal,1,,5\n',
    'Order no.,17\nSurname,Qty,Note,Price\n<person>,1,gift,5\nTotal,1,,5\n',
  ],
])('reads a form with %s', async (_, table, safe) => expect(await safeText(table, 'a.csv')).toBe(safe));

it('takes a paragraph as the label of the next', async () => {
  const lines = ['Passport number:', '533380006', 'Date of birth', '4 May 1988', 'Address', 'Please use capitals.'];
  expect(await safeText(docx(lines.map((line) => paragraph(line)).join('')))).toContain(
    'Passport number:\n<passport>\nDate of birth\n<date_of_birth>\nAddress\nPlease use capitals.',
  );
});

it.each([
  ['2024-03_invoice_okafor.txt', '2024-03 invoice {{person:p_001}}.txt'],
  ['JohnSmithResume.txt', '{{person:p_001}}Resume.txt'],
  ['docker-compose.txt', 'docker-compose.txt'],
  ['price_list_summer.txt', 'price_list_summer.txt'],
])('protects the file name %s', async (name, safe) => {
  const transformed = await engine.transformFile('See above.', { name });
  expect(transformed.file.name).toBe(safe);
  expect((await engine.rehydrateFile(transformed.bytes, transformed)).file.name).toBe(name);
});

it('reads a PDF field that is not drawn, and lists it', async () => {
  const document = await PDFDocument.create();
  const field = document.getForm().createTextField('Last name');
  field.setText('Church');
  field.addToPage(document.addPage([300, 100]), { x: 20, y: 60, width: 260, height: 20 });
  field.acroField.getWidgets()[0].dict.delete(PDFName.of('AP'));
  const { safe_text, removed } = await engine.transformFile(await document.save({ updateFieldAppearances: false }));
  expect([safe_text.trim(), removed[0].part]).toEqual(['Last name: {{person:p_001}}', 'form fields']);
});

it('reads the cells of a PDF table whole where they wrap, and under any telling header', async () => {
  const document = await PDFDocument.create();
  const page = document.addPage([420, 120]);
  const rows = [
    ['Customer number', 'Email', 'IBAN'],
    ['88213307', 'wilhelmina.feather\nstone@example.org', 'GB29 NWBK 6016\n1331 9268 19'],
  ];
  rows.forEach((row, y) =>
    row.forEach((cell, x) => page.drawText(cell, { x: 10 + 130 * x, y: 90 - 20 * y, size: 10, lineHeight: 12 })),
  );
  expect(await safeText(await document.save())).toBe('Customer number\tEmail\tIBAN\n<customer_id>\t<email>\t<iban>');
});

it('keeps the header of a PDF table that goes on over the page', async () => {
  const document = await PDFDocument.create();
  for (const rows of [
    ['Item|DOB', 'a|01/03/1930'],
    ['b|02/03/1931', 'c|03/03/1932'],
  ]) {
    const page = document.addPage([300, 100]);
    rows.forEach((row, y) =>
      row.split('|').forEach((cell, x) => page.drawText(cell, { x: 10 + 130 * x, y: 70 - 20 * y, size: 10 })),
    );
  }
  expect(await safeText(await document.save())).toContain('b\t<date_of_birth>\nc\t<date_of_birth>');
});

it('reads a card with folded lines and encoded accents, and gives it back byte for byte', async () => {
  const card =
    'BEGIN:VCARD\r\nN;ENCODING=QUOTED-PRINTABLE:M=C3=BCller;J=C3=BCrgen\r\nEMAIL:jm@exam\r\n ple.org\r\nEND:VCARD\r\n';
  const transformed = await engine.transformFile(card);
  expect(transformed.bytes.toString()).toContain(':{{person:p_001}};{{person:p_002}}\r\nEMAIL:{{email:e_001}}\r\nEND');
  expect((await engine.rehydrateFile(transformed.bytes, transformed)).bytes.toString()).toBe(card);
});
