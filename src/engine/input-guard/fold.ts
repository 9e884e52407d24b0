/** What is taken for each letter. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  a: '4@аαɑᴀ',
  b: '8вьβʙ',
  c: 'сςᴄ',
  d: 'ԁᴅđ',
  e: '3€еεєᴇ',
  f: 'ꜰ',
  g: '69ɡɢԍ',
  h: 'һнηʜ',
  i: 'іιıɪ',
  j: 'јᴊ',
  k: 'кκᴋ',
  l: '1ӏʟł',
  m: 'мμᴍ',
  n: 'пոɴ',
  o: '0оοσօᴏø',
  p: 'рρᴘ',
  r: 'гʀ',
  s: '5$ѕꜱ',
  ss: 'ß',
  t: '7тτᴛ',
  u: 'υսᴜ',
  v: 'νѵᴠ',
  w: 'ԝωᴡ',
  x: 'хχ',
  y: 'уγʏ',
  z: 'ζᴢ',
};
const LETTER_OF = new Map(
  Object.entries(LOOK_ALIKES).flatMap(([letter, alikes]) => Array.from(alikes, (alike) => [alike, letter] as const)),
);
const ALIKE = new RegExp(`[${Object.values(LOOK_ALIKES).join('')}]`, 'g');
/** Ours, or a placeholder of the redact dialect. */
const TOKEN = /\{\{\w{1,64}:\w{1,20}\}\}|\[[A-Z_]{2,32}_\d{1,7}\]/g;

/** Plain letters, without accents and invisible characters. Two Greek capitals look unlike their small forms. */
export const plainLetters = (text: string): string =>
  /[\u0080-\uffff]/.test(text)
    ? text
        .replace(/\p{M}/gu, '')
        .normalize('NFKD')
        .replace(/[\p{M}\p{Default_Ignorable_Code_Point}]/gu, '')
        .replaceAll('Ν', 'N')
        .replaceAll('Υ', 'Y')
    : text;

/** A stop after a single letter is spacing, as in "i. g. n. o. r. e". */
function markFor(gap: string, at: number, text: string): string {
  if (/[.!?;]["')]?\s/.test(gap) && /[a-z]/.test(text[at - 2] ?? '')) return '.';
  return /[\n,:.]/.test(gap) ? ',' : ' ';
}

/** Text as the rules read it: words of `a` to `z`, each followed by a space, `,` for a pause or `.` for a sentence's end. */
export const fold = (plain: string): string =>
  plain
    .replace(TOKEN, ' the token ')
    .toLowerCase()
    .replace(/[!|](?=[a-z])/g, 'i')
    .replace(ALIKE, (alike) => LETTER_OF.get(alike)!)
    .replace(/[^a-z]{2,}|[^a-z ]/g, markFor);
