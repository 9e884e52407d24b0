// Detectors match exact shapes, and OCR slips in known ways. These are undone only where the shape leaves little doubt.

const DIGIT_FOR: Readonly<Record<string, string>> = { O: '0', o: '0', l: '1', I: '1', '|': '1', S: '5', B: '8' };

/** An at sign, as the German model reads it. */
const MISREAD_AT =
  /^([\w.+-]{2,})(?:[©®][€&©®]*|\(?[Q&€](?<![A-Z]Q)|\([a&Dd]\)?)(?=[a-z][\w-]{1,63}(?:\.[\w-]{1,63}){0,8}\.[a-z]{2,4}\W*$)/;

function mendAddress(word: string): string {
  const parts = /^(.*[\w|{([])@([^@]+[.,][a-z]{2,})(\W*)$/i.exec(
    word.includes('@') ? word : word.replace(MISREAD_AT, '$1@'),
  );
  if (!parts) return word;
  const [, local = '', domain = '', after = ''] = parts;
  // The wide curl of the at sign is often read twice, once as something else.
  const user = local.replace(/(?<![{([@©®])[{([@©®]+$/, '').replace(/(?<=\w)\|/g, 'l');
  const host = domain.replace(/^[€&©@)]+(?=e)|^[©@)]+/, '').replace(/^[€&]+/, 'e');
  return `${user}@${host.includes('.') ? host.replaceAll('|', 'l') : host.replace(',', '.')}${after}`;
}

/** A lone look-alike between digits, in a word that is otherwise a number. */
function mendNumber(word: string): string {
  const isNumber = /^[+(]?\d[\d.()/-]*[OolI|SB][\d.()/-]*\d\W?$/.test(word) && word.length >= 4;
  return isNumber && !/^\d{1,2}[SB]/.test(word) ? word.replace(/[OolI|SB]/, (letter) => DIGIT_FOR[letter]!) : word;
}

const LONGEST_MENDED = 256;

export const mendWord = (word: string): string => (word.length > LONGEST_MENDED ? word : mendNumber(mendAddress(word)));
