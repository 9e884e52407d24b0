import type { PartContext } from '../context';
import { editedText, type Passage } from '../text/passages';
import { attributeOf, descendantsOf, placeOf, takeAttribute, type Place, type XmlElement } from '../xml/element';
import { isNumber, plainNumber } from './numbers';

interface Item {
  readonly place: Place;
  readonly part: PartContext;
  readonly passage: Passage;
  readonly isText: boolean;
}

interface CacheField {
  readonly key?: string;
  readonly items: Item[];
}

/** What a field says of its numbers and dates. The least and the greatest are values too. */
const SUMMARY = /^(?:contains(?!Blank)|(?:min|max)(?:Value|Date)$|(?:start|end)(?:Date|Num)$)/;

/** A pivot table's copy of its source: a definition with the distinct values of each field, and the records. */
export class PivotCache {
  private readonly fields: CacheField[] = [];

  readDefinition(root: XmlElement, part: PartContext): void {
    for (const element of descendantsOf(root, 'cacheField')) {
      const field: CacheField = { key: attributeOf(element, 'name'), items: [] };
      this.fields.push(field);
      const summaries = ['sharedItems', 'rangePr'].flatMap((local) => descendantsOf(element, local));
      for (const summary of summaries) for (const child of summary.children) takeItem(child, field, part);
      const bounds = summaries.flatMap((summary) =>
        summary.attributes
          .filter(({ name }) => SUMMARY.test(name))
          .map(({ name, value }) => {
            takeAttribute(summary, name);
            return { summary, name, passage: name.startsWith('contains') ? undefined : readValue(value, field, part) };
          }),
      );
      part.onWrite.push(() => {
        // A field's numbers become text together, so that no summary has to describe what is left.
        const changesType =
          bounds.some(({ passage }) => passage?.edits.length) ||
          field.items.some(({ isText, passage }) => !isText && passage.edits.length > 0);
        if (changesType) for (const { summary, name } of bounds) part.xml.setAttribute(summary, name, undefined);
        for (const { place, passage, isText, part: owner } of field.items) {
          if (passage.edits.length > 0) owner.xml.setAttribute(place, 'v', editedText(passage));
          if (changesType && !isText) owner.xml.rename(place, 's');
        }
      });
    }
  }

  readRecord(record: XmlElement, part: PartContext): void {
    for (const [index, child] of record.children.entries()) {
      if (this.fields[index]) takeItem(child, this.fields[index], part);
    }
  }
}

function readValue(stored: string, { key }: CacheField, { passages }: PartContext): Passage {
  return passages.aside(
    isNumber(stored) ? plainNumber(stored) : stored.replace(/^(\d{4}-\d\d-\d\d)T[\d:.]+$/, '$1'),
    key,
  );
}

function takeItem(element: XmlElement, field: CacheField, part: PartContext): void {
  const stored = /^x:[snd]$/.test(element.name) ? takeAttribute(element, 'v')?.value : undefined;
  if (!stored) return;
  const isText = element.local === 's';
  const passage = isText ? part.passages.aside(stored, field.key) : readValue(stored, field, part);
  field.items.push({ place: placeOf(element), part, passage, isText });
}
