import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';

export const fixture = (name) => readFileSync(join(__dirname, 'fixtures/office', name));

const unzip = (bytes) => Object.entries(unzipSync(bytes)).map(([name, part]) => [name, Buffer.from(part)] as const);

/** Each part as text, also those of embedded packages. */
export function partsOf(bytes): Record<string, string> {
  const entries = unzip(bytes).flatMap(([name, part]) =>
    name.endsWith('.xlsx')
      ? Object.entries(partsOf(part)).map(([inner, text]) => [`${name}/${inner}`, text])
      : [[name, part.toString(part[0] === 0xff ? 'utf16le' : 'utf8')]],
  );
  return Object.fromEntries(entries);
}

/** All names and XML, and the XML again without its tags, where a value that is split over runs shows. */
export function everythingIn(bytes) {
  const all = Object.entries(partsOf(bytes)).flat().join('\n');
  return all + all.replace(/<[^>]*>/g, '');
}

/** A package with some parts added, or changed by a function of their text. */
export function withParts(bytes, changes) {
  const parts = Object.fromEntries(unzip(bytes));
  for (const [name, change] of Object.entries(changes)) {
    parts[name] = Buffer.from(typeof change === 'function' ? change(parts[name].toString()) : change);
  }
  return Buffer.from(zipSync(parts, { level: 1 }));
}

const BASE = 'http://schemas.openxmlformats.org';
export const NAMESPACES = {
  w: `${BASE}/wordprocessingml/2006/main`,
  x: `${BASE}/spreadsheetml/2006/main`,
  r: `${BASE}/officeDocument/2006/relationships`,
};

/** Each is a type, a target and perhaps more attributes. Their ids are `r0`, `r1` and so on. */
export const relationships = (...list) =>
  `<Relationships xmlns="${BASE}/package/2006/relationships">${list
    .map(
      ([type, target, more = ''], i) =>
        `<Relationship Id="r${i}" Type="${NAMESPACES.r}/${type}" Target="${target}" ${more}/>`,
    )
    .join('')}</Relationships>`;

export const contentTypes = (types = {}) =>
  `<Types xmlns="${BASE}/package/2006/content-types"><Default Extension="xml" ContentType="application/xml"/>${Object.entries(
    types,
  )
    .map(([name, type]) => `<Override PartName="/${name}" ContentType="${type}"/>`)
    .join('')}</Types>`;

const smallPackage = (main, parts) =>
  withParts(zipSync({}), {
    '[Content_Types].xml': contentTypes(),
    '_rels/.rels': relationships(['officeDocument', main]),
    ...parts,
  });

export const docx = (body, parts = {}) =>
  smallPackage('word/document.xml', {
    'word/document.xml': `<w:document xmlns:w="${NAMESPACES.w}" xmlns:r="${NAMESPACES.r}"><w:body>${body}</w:body></w:document>`,
    ...parts,
  });

export const run = (text) => `<w:r><w:t>${text}</w:t></w:r>`;
export const paragraph = (text) => `<w:p>${run(text)}</w:p>`;

/** A cell is a number, an inline string, or its own XML. */
function cell(value) {
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

export function xlsx(rows, { name = 'Data', book = '', strings = [], formats = [], parts = {} } = {}) {
  const root = (tag, content) => `<${tag} xmlns="${NAMESPACES.x}" xmlns:r="${NAMESPACES.r}">${content}</${tag}>`;
  const codes = formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join('');
  const styles = formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('');
  return smallPackage('xl/workbook.xml', {
    'xl/workbook.xml': root('workbook', `<sheets><sheet name="${name}" sheetId="1" r:id="r0"/></sheets>${book}`),
    'xl/_rels/workbook.xml.rels': relationships(
      ['worksheet', 'sheet.xml'],
      ['sharedStrings', 'strings.xml'],
      ['styles', 'styles.xml'],
    ),
    'xl/sheet.xml': root(
      'worksheet',
      `<sheetData>${rows.map((row) => `<row>${row.map(cell).join('')}</row>`).join('')}</sheetData>`,
    ),
    'xl/strings.xml': root('sst', strings.map((string) => `<si>${string}</si>`).join('')),
    'xl/styles.xml': root('styles', `<numFmts>${codes}</numFmts><cellXfs><xf numFmtId="0"/>${styles}</cellXfs>`),
    ...parts,
  });
}
