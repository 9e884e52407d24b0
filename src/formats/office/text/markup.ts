import { AUTHOR } from '../../../detection/names/rules/identifiers';
import { attributeOf, FOREIGN, type XmlAttribute, type XmlElement } from '../xml/element';

// Tells Office's own settings from what a person may have written. Whatever is not listed here is scanned.

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

const GUID = String.raw`\{?[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}\}?`;
const CELL = String.raw`\$?[A-Z]{1,3}\$?\d{1,7}`;
const SETTING = new RegExp(
  `^(?:${[
    String.raw`-?\d{1,8}(?:\.\d+)?(?:[eE][-+]?\d+)?(?:%|pt|in|cm|mm|px|f)?`,
    String.raw`[a-z][a-zA-Z]{0,40}\d{0,4}[a-zA-Z]{0,20}`,
    String.raw`#?(?:[\dA-F]{2}){1,4}|#?(?:[\da-f]{2}){1,4}`,
    String.raw`[a-z]{2,3}(?:-[A-Z][a-z]{3})?-[A-Z]{2}`,
    String.raw`${CELL}(?::${CELL})?|\d{1,7}:\d{1,7}`,
    String.raw`\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[-+]\d\d:\d\d)?`,
    String.raw`_(?:Toc|Ref|Hlk|GoBack|x0000_[a-z])\d*|True|False`,
    String.raw`(?:http://(?:schemas\.(?:openxmlformats\.org|microsoft\.com)|purl\.(?:oclc\.)?org)/|urn:microsoft\.com/|ppaction://)[\w/.#?=-]*`,
    GUID,
  ].join('|')})$`,
);
/** What Office calls a shape that nobody has named. */
const DEFAULT_NAME =
  /^(?:(?:(?:Vertical )?Text|Content|Date|Footer|Header|Notes|Picture|Slide (?:Number|Image)) Placeholder|(?:Vertical )?Title|Subtitle|Text ?Box|Picture|Image|Chart|Table|Rectangle|Oval|Freeform|Straight (?:Arrow )?Connector|Group|PlaceHolder|Google Shape;\d+;p) ?\d*$/;

/** All their attributes and text are settings: fonts, styles, geometry, identifiers. */
const SETTING_ELEMENTS = setOf(`rFonts font rFont latin ea cs sym buFont buChar panose1 altName sig charset lsdException
  pStyle rStyle tblStyle basedOn next link styleLink numStyleLink cnfStyle lvlText tblLook compatSetting mathFont
  decimalSymbol listSeparator gd pt cxn pos rect path f formulas handles h stroke shadow fill wrapPolygon posOffset Anchor
  tableStyleId tableStyleInfo pivotTableStyleInfo tableStyles attrName strVal tav creationId modId docId fileVersion
  Application AppVersion PresentationFormat clrScheme fontScheme fmtScheme sysClr schemaRef datastoreItem panose
  axId crossAx min max majorUnit minorUnit crossesAt extCalcPr`);
const SETTING_ATTRIBUTES =
  setOf(`id Id Ignorable Requires styleId typeface panose script style path coordsize coordorigin
  adj wrapcoords connectlocs connectangles textboxrect fillcolor strokecolor color spid shapeid ShapeID ObjectID ProgID
  progId type sqref spans fmla durableId x y cx cy w h hash salt hashValue saltValue algorithmName workbookHashValue
  workbookSaltValue hashData saltData cryptProviderType fontKey prefixMappings xpath namespace inset from to points csTypeId
  loTypeId qsTypeId documentId ContentType Extension Type TargetMode`);
/** These hold what somebody typed, even if it looks like a setting. */
const WRITTEN = setOf(`author userId userName displayName descr title alt tooltip string caption display prompt
  promptTitle error errorTitle text comment`);
const WRITTEN_VALUES = setOf('docVar default listEntry alias tag tblCaption tblDescription filter customFilter attr');
const PERSONS = setOf('author Author initials creator lastModifiedBy Manager userName refreshedBy');
const NAMED_PERSONS = setOf('cmAuthor author person userInfo');

/** A number format with no words of its own. */
const isPlainFormat = (code: string): boolean => !/"[^"]{4}|\w@\w/.test(code);

export function isSettingAttribute(element: XmlElement, { prefix, local, value }: XmlAttribute): boolean {
  if (prefix === 'xmlns' || prefix === 'xsd' || value.trim() === '') return true;
  if (prefix === FOREIGN) return /^(?:SelectedStyle|StyleName|Version)$/.test(local) && element.local === 'Sources';
  if (local === 'formatCode') return isPlainFormat(value);
  if (WRITTEN.has(local) || keyOfAttribute(element, local) === AUTHOR) return false;
  if (local === 'val' && WRITTEN_VALUES.has(element.local)) return false;
  if (SETTING.test(value) || SETTING_ATTRIBUTES.has(local) || SETTING_ELEMENTS.has(element.local)) return true;
  // The schema gives such an attribute a type, and a token in its place would break the file.
  if (!/[nN]ame$|Value$/.test(local) && /^-?\d+(?:\.\d+)?(?:E[-+]?\d+)?$/i.test(value)) return true;
  // SmartArt's layout refers to its own nodes by name.
  if (prefix === 'dgm' && /(?:[nN]ame|Lbl)$/.test(local) && /^\w+$/.test(value)) return true;
  if (element.name === 'w:name' && element.parent?.name === 'w:style') return true;
  if (element.name === 'x:name' || element.name === 'x:cellStyle' || element.name === 'a:theme') return true;
  return local === 'name' && DEFAULT_NAME.test(value);
}

/** Office's own elements hold numbers, dates and switches as text, but hardly ever keywords. */
export function isSettingText(element: XmlElement, text: string): boolean {
  if (text.trim() === '') return true;
  if (element.prefix === FOREIGN || keyOfText(element) !== undefined) return false;
  if (element.local === 'formatCode') return isPlainFormat(text);
  if (SETTING_ELEMENTS.has(element.local) && element.local !== 'font') return true;
  if (element.parent?.parent?.parent?.local === 'HeadingPairs') return /^[\p{L} ]{1,30}$|^\d+$/u.test(text);
  return /^(?:true|false)$|^[^a-z]/.test(text) && SETTING.test(text);
}

export function keyOfAttribute({ local: owner, prefix }: XmlElement, local: string): string | undefined {
  if (PERSONS.has(local) || (NAMED_PERSONS.has(owner) && /^(?:name|displayName|userId)$/.test(local))) return AUTHOR;
  return prefix === FOREIGN ? local : undefined;
}

export function keyOfText(element: XmlElement): string | undefined {
  const { local, prefix, parent } = element;
  if (PERSONS.has(local)) return AUTHOR;
  if (parent?.local === 'property') return attributeOf(parent, 'name');
  if (prefix === FOREIGN) return attributeOf(element, 'name') ?? local;
  return local === 'Company' ? local : undefined;
}
