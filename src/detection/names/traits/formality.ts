export type Formality = 'formal' | 'informal';

/** The greeting is at the start of a message and the closing at its end. */
const HEAD = 300;
const TAIL = 100;

/** One pattern with the formal clues in its first group. `\b` knows no accents, so the edges are spelled out. */
const clues = (formal: string, informal: string): RegExp =>
  new RegExp(`(?:(${formal})|${informal})(?![A-Za-zÀ-ÿ@])`, 'g');
/** Tested apart, since a pattern that opens with a look behind cannot skip ahead through the text. */
const WITHIN_WORD = /[A-Za-zÀ-ÿ@./]/;

const CLUES = new Map([
  [
    'en',
    clues(
      'Dear|Mrs?|Ms|Dr|Prof|Sir|Madam|[Ss]incerely|faithfully|Kind regards|To whom it may',
      '[Hh]i|[Hh]ey|[Hh]iya|[Cc]heers|thx|pls|lol|gonna|wanna',
    ),
  ],
  [
    'de',
    clues(
      // At the start of a sentence, "Sie" and "Ihr" may mean "she" and "her".
      '(?<=[a-zäöüß,] )(?:Sie|Ihr(?:e[mnrs]?)?)|Ihnen|geehrter?|Herrn?|Frau|freundlichen Grüßen',
      '[Dd](?:u|ir|ich|ein(?:e[mnrs]?)?)|[Ee]u(?:ch|er|re)|Hi|Hey|Moin|Servus|Liebe Grüße|LG',
    ),
  ],
  [
    'fr',
    clues(
      '(?<!rendez-)[Vv]ous|[Vv]otre|[Vv]os|[Vv]euillez|Madame|Monsieur|Mme|[Cc]ordialement',
      '[Tt](?:u|oi|e|on|a|es)|[Ss]alut|[Cc]oucou|[Bb]isous|stp',
    ),
  ],
  [
    'es',
    clues(
      '[Uu]sted(?:es)?|Uds?|Estimad[oa]s?|Sra?|[Ss]eñora?|[Aa]tentamente',
      '[Tt](?:ú|us?|e|i)|contigo|vosotros|[Pp]uedes|[Tt]ienes|[Qq]uieres|[Ee]res|estás|[Aa]brazo',
    ),
  ],
  ['it', clues('(?<=[a-z,] )Lei|Gentile|Egregio|Signora?|[Cc]ordiali saluti', '[Tt](?:u|i|uo|ua)|[Cc]iao|[Pp]uoi')],
  ['nl', clues('[Uu]w?|Geachte|[Mm]evrouw|[Mm]eneer', '[Jj](?:e|ij|ou|ouw|ullie)|Hoi|[Gg]roetjes')],
  ['pt', clues('[Ss]enhora?|Sra?|Prezad[oa]|[Aa]tenciosamente', '[Tt](?:u|eu|ua)|Oi|[Aa]braços?|[Bb]eijos')],
]);

/** How the text addresses its reader, or undefined when it does not say or says both equally. */
export function formalityOf(text: string, language: string): Formality | undefined {
  const pattern = CLUES.get(language);
  if (!pattern) return undefined;
  const sample = text.length <= HEAD + TAIL ? text : `${text.slice(0, HEAD)}x${text.slice(-TAIL)}`;
  let balance = 0;
  for (let clue = pattern.exec(sample); clue; clue = pattern.exec(sample)) {
    if (WITHIN_WORD.test(sample.charAt(clue.index - 1))) pattern.lastIndex = clue.index + 1;
    else balance += clue[1] === undefined ? -1 : 1;
  }
  if (balance === 0) return undefined;
  return balance > 0 ? 'formal' : 'informal';
}
