import { posix } from 'node:path';
import { mapped, rewriteAttribute, type PartContext } from '../context';
import { readFormula } from '../sheets/formulas';
import { readLink } from '../text/links';
import { attributeOf, takeAttribute, type XmlElement } from '../xml/element';
import type { Part, Parts } from './parts';

/** Follows the removal or renaming of the part that an attribute names. */
function follow(element: XmlElement, attribute: string, target: Part, { onWrite, xml }: PartContext): void {
  const path = takeAttribute(element, attribute)?.value ?? '';
  onWrite.push(() => {
    if (target.isRemoved) xml.replace(element, '');
    else if (target.newName) {
      xml.setAttribute(element, attribute, path.slice(0, path.lastIndexOf('/') + 1) + posix.basename(target.newName));
    }
  });
}

export function readRelationships(list: Part, part: PartContext): void {
  for (const { element, target } of list.relationships.values()) {
    if (target) {
      follow(element, 'Target', target, part);
      continue;
    }
    const link = takeAttribute(element, 'Target')?.value ?? '';
    const isToSheet = /^#.*!/.test(link);
    const inWorkbook = isToSheet ? readFormula(link.slice(1), part) : undefined;
    if (inWorkbook)
      rewriteAttribute(
        part,
        element,
        'Target',
        mapped(inWorkbook, (place) => `#${place}`),
      );
    else if (link !== '') rewriteAttribute(part, element, 'Target', readLink(link, part));
  }
}

export function readContentTypes(parts: Parts, part: PartContext): void {
  for (const element of parts.contentTypes.parse().root.children) {
    const target = parts.find(attributeOf(element, 'PartName') ?? '');
    if (target) follow(element, 'PartName', target, part);
    // An entry for a part that is not there says nothing, but its name might.
    else if (takeAttribute(element, 'PartName')) part.xml.replace(element, '');
  }
}
