import type { Reading } from '../../format';
import type { PdfPage } from './pdfjs';

interface Annotation {
  readonly subtype?: string;
  readonly titleObj?: { readonly str: string };
  readonly contentsObj?: { readonly str: string };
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
