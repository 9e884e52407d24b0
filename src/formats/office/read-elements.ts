import { applyEdits } from '../../common/span';
import { rewriteAttribute, rewriteOf, whenChanged, type PartContext, type Rewrite } from './context';
import { readSheetAttribute, readSheetText } from './sheets/sheet-markup';
import { editsInFieldCode, isPlainFieldCode, readLink } from './text/links';
import { isSettingAttribute, isSettingText, keyOfAttribute, keyOfText } from './text/markup';
import { isPacked, readReference } from './text/opaque';
import { isParagraph, readParagraph } from './text/paragraphs';
import { keysOfCells } from './text/tables';
import { attributeOf, placeOf, type XmlAttribute, type XmlElement, type XmlText } from './xml/element';
import { escapeText } from './xml/xml-part';

const RELATIONSHIP_ID = /^[\w.-]{1,64}$/;
const PACKED_DATA = 'It held packed data, which cannot be inspected.';

function readAttributeValue(element: XmlElement, attribute: XmlAttribute, part: PartContext): Rewrite | undefined {
  const { local, value } = attribute;
  if (local === 'href') return readLink(value, part);
  if (element.name === 'w:fldSimple' && local === 'instr') {
    if (isPlainFieldCode(value)) return undefined;
    const code = part.passages.aside(value);
    return () => (code.edits.length > 0 ? applyEdits(value, editsInFieldCode(code)) : undefined);
  }
  const inSheet = readSheetAttribute(element, attribute, part);
  if (inSheet || isSettingAttribute(element, attribute)) return inSheet;
  const key = element.name === 'w:docVar' && local === 'val' ? attributeOf(element, 'name') : undefined;
  return rewriteOf(part.passages.aside(value, key ?? keyOfAttribute(element, local)));
}

function readAttribute(element: XmlElement, attribute: XmlAttribute, part: PartContext): void {
  const { name, prefix, local, value } = attribute;
  if ((prefix === 'r' || local === 'relid') && RELATIONSHIP_ID.test(value)) readReference(element, name, value, part);
  else if (part.reading.direction === 'transform' && isPacked(local, value)) {
    part.xml.setAttribute(placeOf(element), name, undefined);
    part.removed(PACKED_DATA);
  } else {
    const rewrite = readAttributeValue(element, attribute, part);
    if (rewrite) rewriteAttribute(part, placeOf(element), name, rewrite);
  }
}

function rewriteText(part: PartContext, node: XmlText, rewrite: Rewrite): void {
  whenChanged(part, rewrite, (text) => part.xml.replace(node, escapeText(text)));
}

function readText(element: XmlElement, node: XmlText, part: PartContext): void {
  if (part.reading.direction === 'transform' && isPacked(element.local, node.text)) {
    part.xml.replace(node, '');
    part.removed(PACKED_DATA);
    return;
  }
  const inSheet = readSheetText(element, node.text, part);
  if (inSheet) {
    rewriteText(part, node, inSheet);
    return;
  }
  if (isSettingText(element, node.text)) return;
  const rewrite = rewriteOf(part.passages.aside(node.text, keyOfText(element)));
  rewriteText(part, node, rewrite);
  // A property that was a number or a date is text from now on.
  if (element.prefix === 'vt' && !element.local.endsWith('str')) {
    whenChanged(part, rewrite, () => part.xml.rename(element, 'lpwstr'));
  }
}

/** Reads all that a tree holds: paragraphs and tables as such, and any other text or attribute by itself. */
export function readElements(root: XmlElement, part: PartContext): void {
  const cellKeys = new Map<XmlElement, string | undefined>();

  function visit(element: XmlElement, isAside: boolean, key?: string): void {
    const { local, children, parent } = element;
    for (const attribute of element.attributes) readAttribute(element, attribute, part);
    if (!element.isTaken) for (const node of element.texts) readText(element, node, part);
    const endsCell = parent?.children.at(-1) === element && (cellKeys.has(parent) || cellKeys.has(parent.parent!));
    if (isParagraph(element) && readParagraph(element, part, isAside, key) && !endsCell) part.passages.separate('\n');
    if (local === 'tbl') for (const [cell, cellKey] of keysOfCells(element)) cellKeys.set(cell, cellKey);
    const isCell = cellKeys.has(element);
    // A fallback says the same again, for older programs.
    for (const child of children)
      visit(child, isAside || child.name === 'mc:Fallback', isCell ? cellKeys.get(element) : key);
    if (isCell && !isAside)
      part.passages.separate(parent?.children.findLast((each) => cellKeys.has(each)) === element ? '\n' : '\t');
  }

  visit(root, part.isAside);
}

/** A comment or processing instruction that holds a value is dropped. */
export function readRemark(remark: XmlText, part: PartContext): void {
  if (remark.text.trim() === '') return;
  whenChanged(part, rewriteOf(part.passages.aside(remark.text)), () => part.xml.replace(remark, ''));
}
