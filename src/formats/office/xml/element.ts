import { invalidInput, type CoatcheckError } from '../../../common/errors';
import type { Span } from '../../../common/span';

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
