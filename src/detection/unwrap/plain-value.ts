import { normalise } from '../../common/text/normalise';
import { applyEdits } from '../../common/span';
import { MAX_DEPTH } from '.';
import { colourCodes } from './colours';
import { backslashEscaped, percentEncoded, quotedPrintable } from './escapes';

const MAY_BE_WRAPPED = /[%=\\[]/;

/** A value as it reads: normalised, and without colours and escapes. Tokens give it back as it was written. */
export function plainValue(value: string): string {
  if (!MAY_BE_WRAPPED.test(value)) return normalise(value).text;
  let text = applyEdits(
    value,
    colourCodes(value).map((code) => ({ ...code, text: '' })),
  );
  for (let depth = 0, before = ''; depth < MAX_DEPTH && text !== before; depth++) {
    before = text;
    for (const find of [quotedPrintable, backslashEscaped, percentEncoded]) {
      text = applyEdits(
        text,
        find(text).map(({ start, end, decoded }) => ({ start, end, text: decoded.text })),
      );
    }
  }
  return normalise(text).text;
}
