import { invalidInput, type CoatcheckError, type Span } from '../../../common';

/** The prefix of every other namespace that Office defines. */
const OFFICE = 'office';
/** The prefix of a namespace that Office does not define, and of none. */
export const FOREIGN = 'foreign';

// Each in its transitional and its strict form.
const PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/\/wordprocessingml\/(?:2006\/)?main$/, 'w'],
  [/\/spreadsheetml\/(?:2006\/)?main$/, 'x'],
  [/\/presentationml\/(?:2006\/)?main$/, 'p'],
  [/\/drawingml\/(?:2006\/)?main$/, 'a'],
  [/\/drawingml\/(?:2006\/)?chart$/, 'c'],
  [/\/drawingml\/(?:2006\/)?diagram$/, 'dgm'],
  [/\/officeDocument\/(?:2006\/)?math$/, 'm'],
  [/\/officeDocument\/(?:2006\/)?relationships$/, 'r'],
  [/\/officeDocument\/(?:2006\/)?docPropsVTypes$/, 'vt'],
  [/\/markup-compatibility\/2006$/, 'mc'],
  [/^http:\/\/www\.w3\.org\/2000\/xmlns\/$/, 'xmlns'],
  [/^http:\/\/www\.w3\.org\/2001\/XMLSchema$/, 'xsd'],
  // What people fill in: SharePoint's columns, a cover page and the sources of a bibliography.
  [/\/office\/2006\/(?:metadata\/properties|coverPageProps)$|\/bibliography$/, FOREIGN],
  [
    /^(?:http:\/\/(?:schemas\.(?:openxmlformats\.org|microsoft\.com)|purl\.(?:oclc\.)?org)\/|urn:schemas-microsoft-com:)/,
    OFFICE,
  ],
  [/^http:\/\/(?:www\.w3\.org\/(?:XML\/1998|2001)|schemas\.libreoffice\.org)\//, OFFICE],
];

/** The prefix by which this code knows a namespace, whichever one a file binds it to. */
export const prefixOf = (uri: string): string => PREFIXES.find(([pattern]) => pattern.test(uri))?.[1] ?? FOREIGN;

export interface XmlText extends Span {
  readonly text: string;
}

export interface XmlAttribute {
  /** As written. */
  readonly name: string;
  /** See `prefixOf`. An attribute with none has that of its element. */
  readonly prefix: string;
  readonly local: string;
  readonly value: string;
}

/** Where an element lies in its part. Unlike the element, it keeps no tree in memory. */
export interface Place extends Span {
  /** As written. */
  readonly tag: string;
  readonly contentStart: number;
  readonly contentEnd: number;
}

export interface XmlElement extends Place {
  /** Such as `w:p`, with the prefix of `prefixOf`. */
  readonly name: string;
  readonly prefix: string;
  readonly local: string;
  /** A reader that takes one removes it. */
  attributes: readonly XmlAttribute[];
  readonly parent?: XmlElement;
  readonly children: XmlElement[];
  readonly texts: XmlText[];
  /** Set by the reader that takes its text. Whatever nobody takes is scanned as plain text. */
  isTaken: boolean;
}

export const placeOf = ({ tag, start, contentStart, contentEnd, end }: Place): Place => ({
  tag,
  start,
  contentStart,
  contentEnd,
  end,
});

/** A tag with the same written prefix, so in the same namespace. */
export const tagBeside = ({ tag }: Place, local: string): string => tag.slice(0, tag.indexOf(':') + 1) + local;

export const attributeOf = (element: XmlElement | undefined, local: string): string | undefined =>
  element?.attributes.find((attribute) => attribute.local === local && attribute.prefix !== 'r')?.value;

export const relationshipIdOf = (element: XmlElement): string | undefined =>
  element.attributes.find(({ prefix }) => prefix === 'r')?.value;

export const childOf = (element: XmlElement | undefined, name: string): XmlElement | undefined =>
  element?.children.find((child) => child.name === name);

export const textOf = (element: XmlElement | undefined): string =>
  element?.texts.reduce((all, { text }) => all + text, '') ?? '';

export function ancestorOf(element: XmlElement, test: (ancestor: XmlElement) => boolean): XmlElement | undefined {
  let ancestor = element.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

/** The outermost descendants with this local name. */
export const descendantsOf = (element: XmlElement, local: string): XmlElement[] =>
  element.children.flatMap((child) => (child.local === local ? [child] : descendantsOf(child, local)));

export function takeAttribute(element: XmlElement, local: string): XmlAttribute | undefined {
  const taken = element.attributes.find((attribute) => attribute.name === local);
  element.attributes = element.attributes.filter((attribute) => attribute !== taken);
  return taken;
}

export const damaged = (why: string): CoatcheckError => invalidInput(`The Office file is damaged: ${why}.`);
