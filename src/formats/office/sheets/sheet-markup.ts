import { mapped, rewriteOf, whenChanged, type PartContext, type Rewrite } from '../context';
import { attributeOf, FOREIGN, textOf, type XmlAttribute, type XmlElement } from '../xml/element';
import { readFormula, rewritePieces } from './formulas';
import { isNumber, numberFormat } from './numbers';

// What spreadsheets and charts hold outside their cells, and write in a syntax of its own.

const FORMULAS = /^(?:f|formula[12]?|definedName|calculatedColumnFormula|totalsRowFormula|Fmla[A-Z]\w+)$/;
const PAGE_MARGINS = /^x:(?:odd|even|first)(?:Header|Footer)$/;
/** In a page header, `&` starts a font, a size, a colour or a field, and `&&` is an ampersand. */
const HEADER_PIECE = /&(?:"[^"&]*"|\d+|K[\dA-F+-]{6}|[A-Z])|((?:[^&]|&&)+)/gi;
const CACHE_PLACE = 'office cache';
const UNCHANGED: Rewrite = () => undefined;

function readPageHeader(header: string, { passages }: PartContext): Rewrite {
  const pieces = [...header.matchAll(HEADER_PIECE)].flatMap(({ 1: text, index }) => {
    if (!text) return [];
    const rewrite = rewriteOf(passages.aside(text.replaceAll('&&', '&')));
    return [
      { start: index, end: index + text.length, rewrite: mapped(rewrite, (edited) => edited.replaceAll('&', '&&')) },
    ];
  });
  return rewritePieces(header, pieces);
}

/** A copy of a cell, in a chart or in a link to another workbook. */
function readCachedValue(element: XmlElement, stored: string, part: PartContext): Rewrite {
  const { passages, reading } = part;
  if (!isNumber(stored)) {
    return mapped(rewriteOf(passages.aside(stored)), (edited) => reading.origins.find(CACHE_PLACE, edited) || edited);
  }
  const code = attributeOf(element.parent, 'formatCode') ?? textOf(element.parent?.parent?.children[0]);
  const shown = numberFormat(code)(stored);
  const rewrite = rewriteOf(/^[^.]{7,}$/.test(shown) ? passages.aside(shown) : passages.echo(shown));
  if (element.prefix === 'x') whenChanged(part, rewrite, () => part.xml.setAttribute(element.parent!, 't', 'str'));
  return mapped(rewrite, (edited) => {
    if (shown !== stored) reading.origins.keep(CACHE_PLACE, shown, stored);
    return edited;
  });
}

export function readSheetText(element: XmlElement, text: string, part: PartContext): Rewrite | undefined {
  const { name, local, prefix, parent } = element;
  const { names } = part;
  if (prefix === FOREIGN) return undefined;
  if (FORMULAS.test(local)) return readFormula(text, part) ?? UNCHANGED;
  if (PAGE_MARGINS.test(name)) return readPageHeader(text, part);
  if (name === 'c:v' || name === 'x:v' || (local === 'pt' && parent?.local === 'lvl'))
    return readCachedValue(element, text, part);
  if (parent?.parent?.local !== 'TitlesOfParts') return undefined;
  if (names.has('sheet', text)) return () => names.newName('sheet', text);
  return names.has('range', text) || names.has('sheet', text.replace(/^'|'?![^!]*$/g, '').replaceAll("''", "'"))
    ? (readFormula(text, part) ?? UNCHANGED)
    : undefined;
}

export function readSheetAttribute(
  element: XmlElement,
  { local, value }: XmlAttribute,
  part: PartContext,
): Rewrite | undefined {
  if (element.prefix !== 'x') return undefined;
  const { names } = part;
  const isReference = local === 'location' && (value.includes('!') || names.has('range', value));
  if (isReference || local === 'formula') return readFormula(value, part) ?? UNCHANGED;
  const isSource = element.local === 'worksheetSource';
  const isName = local === 'name' || local === 'displayName';
  if (((isName && element.local === 'sheet') || (isSource && local === 'sheet')) && names.has('sheet', value)) {
    return () => names.newName('sheet', value);
  }
  if (!isName || !(isSource || /^(?:definedName|table)$/.test(element.local))) return undefined;
  if (value.startsWith('_xlnm.')) return UNCHANGED;
  return names.has('range', value) ? () => names.newName('range', value) : undefined;
}
