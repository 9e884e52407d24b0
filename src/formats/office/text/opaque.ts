import type { PartContext } from '../context';
import { ancestorOf, childOf, type XmlElement } from '../xml/element';

const BASE64 = /^[A-Za-z\d+/\r\n]{200,}(?:={1,2}\s*|[^\S\r\n]\s*)?$/;

/** Data packed into XML: the copy of a shape that Word keeps for old versions, a citation's record, a Power Query. */
export const isPacked = (local: string, value: string): boolean =>
  /^(?:gfxdata|binData|fldData|blob|oblob|equationxml|ink)$/.test(local) || BASE64.test(value);

/** These are not valid, or show an error, without the part that something in them refers to. */
const HOLDERS = new Set(['oleObjects', 'controls', 'customProperties', 'imgProps', 'buBlip', 'custDataLst']);
/** These say more than where a part is. */
const KEEPERS = new Set(['pageSetup', 'hlinkClick', 'hlinkHover', 'hyperlink', 'fill', 'shape']);

function holderOf(element: XmlElement): XmlElement {
  const isHolder = ({ local }: XmlElement): boolean =>
    HOLDERS.has(local) || (element.name === 'p:oleObj' && local === 'graphicFrame');
  return ancestorOf(element, isHolder) ?? element;
}

/** Takes a reference out of the XML if its part is left out, so that the package stays valid. */
export function readReference(element: XmlElement, attribute: string, id: string, part: PartContext): void {
  part.onWrite.push(() => {
    if (!part.isRemoved(id)) return;
    const { xml } = part;
    if (!element.parent || KEEPERS.has(element.local)) {
      xml.setAttribute(element, attribute, element.prefix === 'a' ? '' : undefined);
      return;
    }
    xml.replace(holderOf(element), '');
    // An animation that plays what is gone makes PowerPoint repair the file.
    const slide = ancestorOf(element, ({ parent }) => !parent);
    const timing = /^(?:oleObj|media|videoFile|audioFile|sndTgt)$/.test(element.local) && childOf(slide, 'p:timing');
    if (timing) xml.replace(timing, '');
  });
}
