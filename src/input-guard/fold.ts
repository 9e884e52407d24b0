/** What is taken for each letter. `l` goes with `i`, because `1`, `|` and `I` can stand for either. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  a: '4@аαɑᴀ',
  b: '8вьβʙ',
  c: 'сςᴄ',
  d: 'ԁᴅđ',
  e: '3€еεєᴇ',
  f: 'ꜰ',
  g: '69ɡɢԍ',
  h: 'һнηʜ',
  i: 'l1іιıɪӏʟł',
  j: 'јᴊ',
  k: 'кκᴋ',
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
const TOKEN = /\{\{\w{1,64}:\w{1,20}\}\}/g;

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

/** Text as the rules read it: words of `a` to `z` with one space between them, and ` . ` after each sentence. */
export const fold = (plain: string): string =>
  plain
    .replace(TOKEN, ' the token ')
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .replace(/[!|](?=[a-z])/g, 'i')
    .replace(ALIKE, (alike) => LETTER_OF.get(alike)!)
    // A stop after a single letter is spacing, as in "i. g. n. o. r. e".
    .replace(/[^a-z]+/g, (gap, at: number, text: string) =>
      gap.length > 1 && /[.!?;]["')]?\s/.test(gap) && /[a-z]/.test(text[at - 2] ?? '') ? ' . ' : ' ',
    );
