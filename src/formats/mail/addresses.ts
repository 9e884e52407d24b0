import libmime from 'libmime';
import { EXACT_TOKEN } from '../shared/views/url-view';
import { encodeWord, encodeWords, NEEDS_ENCODING, quote, type Stretch, type Stretches } from './stretch';

/** A token is no address, so it travels as the quoted local part of one at a domain that cannot exist (RFC 2606). */
const STAND_IN = '@protected.invalid';
const ADDRESS = /^[^\s"(),:;<>@[\\\]]+@[^\s"(),:;<>@[\\\]]+$/;
const NAME_KEY = 'sender name';
/** The two halves of `Lovelace, Ada <ada@example.com>`, where the quotes were forgotten. */
const [SURNAME, FIRST_NAME] = [/^\s*[^\s@"{,][^@"{,]*$/, /^,\s*[^\s,;:<@"{][^,;:<@"{]*</];
const PIECE = new RegExp(
  String.raw`"(?:[^"\\]|\\.){0,2000}"|<(?:"(?:[^"\\]|\\.){0,2000}"|[^<>"]){0,2000}>|\((?:[^()\\]|\\.|\([^()]*\)){0,2000}\)|` +
    String.raw`=\?[^?\s]+\?[bq]\?[^?]*\?=|${EXACT_TOKEN}|\[[\w:.]*\]|[^"<(,;:={[]+|[^]`,
  'gi',
);

const unquote = (text: string): string => text.replace(/\\(.)|"/g, '$1');

export function address(source: string): Stretch {
  const isStandIn = source.startsWith('"') && source.endsWith(`"${STAND_IN}`);
  return {
    source,
    text: isStandIn ? unquote(source.slice(0, -STAND_IN.length)) : libmime.decodeWords(source),
    spell: (text) => (ADDRESS.test(text) ? text : quote(text) + STAND_IN),
  };
}

/** `standsAlone` is for words with no address beside them, such as the bare token that a model writes for one. */
function displayName(source: string, key: string | undefined, standsAlone = false): Stretch {
  return {
    source,
    text: libmime.decodeWords(unquote(source)),
    key,
    spell(text) {
      if (standsAlone && ADDRESS.test(text)) return text;
      return NEEDS_ENCODING.test(text) ? encodeWord(text) : quote(text);
    },
  };
}

function comment(source: string): Stretch {
  const text = libmime.decodeWords(source.replace(/\\(.)/g, '$1'));
  return { source, text, key: NAME_KEY, spell: (edited) => encodeWords(edited, /[^ -~]|=\?|[()\\"<>,]/) };
}

function padded(source: string, read: (trimmed: string) => Stretch): Stretches {
  const trimmed = source.trim();
  if (trimmed === '') return [source];
  const start = source.indexOf(trimmed);
  return [source.slice(0, start), read(trimmed), source.slice(start + trimmed.length)];
}

/** RFC 5322, section 3.4, read leniently: whatever is not punctuation is scanned as something. */
export function addressList(value: string): Stretches {
  const stretches: Stretches = [];
  let words = '';
  let isUnclosed = false;
  const endWords = (next: string): void => {
    const read = (text: string): Stretch => {
      if (next === ':' || next.startsWith('<')) return displayName(text, next === ':' ? undefined : NAME_KEY);
      return text.includes('@') ? address(text) : displayName(text, NAME_KEY, true);
    };
    stretches.push(...padded(words, (text) => ({ ...read(text), isUnclosed })));
    [words, isUnclosed] = ['', false];
  };
  for (const { 0: piece, index } of value.matchAll(PIECE)) {
    const isInName = piece === ',' && SURNAME.test(words) && FIRST_NAME.test(value.slice(index, index + 100));
    if (isInName || !/^(?:[,;:]|[<(].)/s.test(piece)) {
      words += piece;
      isUnclosed ||= /^["<(]$/.test(piece) || (piece === '=' && value[index + 1] === '?');
      continue;
    }
    endWords(piece);
    if (piece.length === 1) stretches.push(piece);
    else stretches.push(piece[0]!, ...padded(piece.slice(1, -1), piece[0] === '<' ? address : comment), piece.at(-1)!);
  }
  endWords('');
  return stretches;
}
