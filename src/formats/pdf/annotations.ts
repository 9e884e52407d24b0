import type { Reading } from '../format';
import type { PdfPage } from './pdfjs';

interface Annotation {
  readonly subtype?: string;
  readonly titleObj?: { readonly str: string };
  readonly contentsObj?: { readonly str: string };
  readonly fieldName?: string;
  readonly fieldType?: string;
  readonly fieldValue?: string | readonly string[] | null;
  readonly hasAppearance?: boolean;
  readonly hidden?: boolean;
}

/** What these hold is drawn on the page, or repeats another annotation. */
const SHOWN_ELSEWHERE = new Set(['Widget', 'FreeText', 'Popup', 'Link']);

/** Adds the page's comments to the text, and says whether it has any. */
export async function readComments(page: PdfPage, { transcript }: Reading): Promise<boolean> {
  const comments = ((await page.getAnnotations()) as Annotation[]).filter(
    ({ subtype = '', contentsObj }) => !SHOWN_ELSEWHERE.has(subtype) && contentsObj?.str,
  );
  for (const { titleObj, contentsObj } of comments) {
    transcript.separate('\n\n');
    if (titleObj?.str) {
      transcript.add(titleObj.str, { key: 'author name' });
      transcript.separate(': ');
    }
    transcript.add(contentsObj!.str);
  }
  return comments.length > 0;
}

/** Adds the filled-in text and choice fields that the page does not draw, and says whether it has any. */
export async function readUndrawnFields(page: PdfPage, { transcript }: Reading): Promise<boolean> {
  let hasAny = false;
  for (const field of (await page.getAnnotations()) as Annotation[]) {
    const { fieldType, fieldName = '', fieldValue, hasAppearance, hidden } = field;
    const value = fieldType === 'Tx' || fieldType === 'Ch' ? [fieldValue ?? []].flat().join(', ') : '';
    if (value === '' || (hasAppearance && !hidden)) continue;
    transcript.separate(hasAny ? '\n' : '\n\n');
    transcript.add(fieldName);
    transcript.separate(': ');
    transcript.add(value, { key: fieldName });
    hasAny = true;
  }
  return hasAny;
}
