import { delimitedTables } from './tables';

const cellsOf = (text) =>
  delimitedTables(text)
    .flatMap(({ cells }) => cells)
    .map(({ start, end, header }) => `${header}=${text.slice(start, end)}`);

it.each([
  ['commas', 'Name,E-Mail\nAda,a@example.com\nBo,b@example.com'],
  ['a BOM, semicolons and CRLF', '\ufeffName;E-Mail\r\nAda;a@example.com\r\nBo;b@example.com\r\n'],
  ['tabs and trailing empty cells', 'Name\tE-Mail\t\nAda\ta@example.com\t\nBo\tb@example.com\n'],
  ['quotes', '"Name", "E-Mail"\n"Ada", "a@example.com"\n"Bo", "b@example.com"'],
  ['a padded title row', 'Export 2024,\nName,E-Mail\nAda,a@example.com\nBo,b@example.com'],
  ['a title with a comma', 'Guests, spring\nName,E-Mail\nAda,a@example.com\nBo,b@example.com'],
  ['a short row', 'Name,E-Mail,Note\nAda,a@example.com\nBo,b@example.com'],
  ['Markdown', 'See:\n| **Name** | E-Mail |\n| --- | :-: |\n| Ada | a@example.com |\n| Bo | b@example.com |\nThanks'],
])('reads a table with %s', (_, text) => {
  expect(cellsOf(text)).toEqual(['Name=Ada', 'E-Mail=a@example.com', 'Name=Bo', 'E-Mail=b@example.com']);
});

it('keeps delimiters and line breaks within quotes in their cell', () => {
  expect(cellsOf('note,city\n"a, ""b""\nc",Ulm')).toEqual(['note=a, ""b""\nc', 'city=Ulm']);
});

it('reads each of several tables under its own header', () => {
  expect(cellsOf('a,b\n1,2\n\nc;d\n3;4')).toEqual(['a=1', 'b=2', 'c=3', 'd=4']);
});

it.each([
  'Hello,\nmy parcel is late, again.',
  'We wrote to you twice last week about the parcel, and nobody answered.\nPlease call, or write.',
  '1,2\n3,4',
  'name,email',
])('finds no table in %j', (text) => expect(delimitedTables(text)).toEqual([]));
