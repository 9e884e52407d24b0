import libmime from 'libmime';
import { invalidInput } from '../../common';
import { EXACT_TOKEN } from '../shared/views/url-view';
import type { View } from '../shared/views/view';
import { address, addressList } from './addresses';
import { freeText, NEEDS_ENCODING, quote, type Stretch, type Stretches } from './stretch';

const ADDRESS_LIST =
  /^(?:(?:resent-|x-original-|x-)?(?:from|sender|to|cc|bcc)|(?:mail-)?(?:reply|followup)-to|return-path|(?:delivered|envelope|errors|disposition-notification|return-receipt)-to)$/;
const ID_LIST = /^(?:(?:resent-)?message-id|in-reply-to|references)$/;
const MACHINE_VALUES = new Map([
  ['mime-version', /^1\.0\s*$/],
  ['content-transfer-encoding', /^(?:[78]bit|binary|base64|quoted-printable)\s*$/i],
  ['content-language', /^[a-z]{2}(?:-[a-z]{2})?$/i],
]);
/** A change to one of these would break the part. */
const MACHINE_PARAMETER =
  /^\s*(?:boundary[*\d]*=|(?:charset|format|delsp|type|method|protocol|micalg|report-type|size)\s*=\s*(?:(?:"[\w/+.-]*|[\w/+.-]+)"?\s*)?$)/i;
const LONGEST_STRUCTURED = 8000;
const WORD_GAP = new RegExp(`${EXACT_TOKEN}|_`, 'g');

/** `Ada_Lovelace_CV.pdf` holds a name. What is written into it cannot name a folder. */
const fileNameView = (name: View): View =>
  name.decode(
    WORD_GAP,
    ([found]) => (found === '_' && !name.text.includes('@') ? ' ' : undefined),
    (text) => text.replace(/[/\\]/g, '_'),
  );

function parameter(name: string, source: string): Stretch {
  const [value = ''] = Object.values(libmime.parseHeaderValue(`x;${source}`).params);
  return {
    source,
    // A value that should have had quotes is cut short by a strict reader, and the rest must not go unseen.
    text: libmime.decodeWords(/^[^=*]*=[^"]*$/.test(source) ? source.slice(source.indexOf('=') + 1).trim() : value),
    view: name.includes('name') ? fileNameView : undefined,
    spell(text) {
      if (!NEEDS_ENCODING.test(text)) return ` ${name}=${quote(text)}`;
      return libmime
        .buildHeaderParam(name, text, 50)
        .map(({ key, value: part }) => ` ${key}=${/\*$/.test(key) ? part : quote(part)}`)
        .join(';');
    },
  };
}

/** `type; name=value; …`, with the sections of an RFC 2231 value joined. */
function withParameters(value: string): Stretches {
  const [kind = '', ...rest] = Array.from(
    `;${value}`.matchAll(/;((?:(?<!\\)"(?:[^"\\]|\\.)*"|[^;])*)/g),
    ([, item]) => item!,
  );
  const groups = new Map<string | number, string[]>();
  for (const [i, item] of rest.entries()) {
    const id = /^\s*([\w-]+)\*\d/.exec(item)?.[1]!.toLowerCase() ?? i;
    if (groups.has(id)) groups.get(id)!.push(item);
    else groups.set(id, [item]);
  }
  const stretches: Stretches = [/^[\w.+/-]*$/.test(kind.trim()) ? kind : freeText(kind)];
  for (const source of Array.from(groups.values(), (items) => items.join(';'))) {
    const name = /^\s*([\w-]+)(?:\*[*\d]*)?\s*=/.exec(source)?.[1];
    stretches.push(';', MACHINE_PARAMETER.test(source) ? source : name ? parameter(name, source) : freeText(source));
  }
  return stretches;
}

/** Takes a header's unfolded value apart, as its name says it is built. */
export function stretchesOf(name: string, value: string): Stretches {
  if (MACHINE_VALUES.get(name)?.test(value)) return [value];
  if (ADDRESS_LIST.test(name)) return addressList(value);
  if (name === 'content-type' || name === 'content-disposition') {
    if (value.length > LONGEST_STRUCTURED) throw invalidInput(`The mail is damaged: a ${name} header is far too long.`);
    return withParameters(value);
  }
  if (!ID_LIST.test(name)) return [freeText(value, name.startsWith('x-') ? name.slice(2) : undefined)];
  return value
    .split(/<([^<>]+)>/)
    .flatMap((piece, i) => (i % 2 === 1 ? ['<', address(piece), '>'] : [freeText(piece)]));
}
