import { normalise } from '../../../common/text/normalise';
import { STORED_TOKEN, tokenIdsIn } from '../stored-tokens';

// A stored format: the index holds these terms.

// Scripts written without spaces go character by character.
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, 'gu');
const ASCII_WORD = /[a-z\d]+/g;
const NOT_ASCII = /[\u0080-\uffff]/;
const MAY_BE_INFLECTED = /(?:[sgde]|([bglmnprt])\1)$/;
const JSON_SPACE = /\\[nrt]/g;

/** The words of a text, without its tokens, letter case or accents. */
export function wordsOf(text: string): string[] {
  const plain = normalise(text.replace(STORED_TOKEN, ' ')).text.toLowerCase();
  // In JSON, a word may come right after `\n`. In a Windows path, that `n` is the word's own.
  const lower = plain.includes('\\') ? `${plain} ${afterEscapes(plain)}` : plain;
  if (!NOT_ASCII.test(lower)) return lower.match(ASCII_WORD) ?? [];
  const unaccented = lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  return unaccented.normalize('NFC').replaceAll('ß', 'ss').match(WORD) ?? [];
}

const afterEscapes = (text: string): string =>
  text
    .split(JSON_SPACE)
    .slice(1)
    .map((rest) => /^\S*/.exec(rest)![0])
    .join(' ');

/** Just enough for "charge", "charges", "charged" and "charging" to meet. */
function stem(word: string): string {
  if (word.length < 4 || !MAY_BE_INFLECTED.test(word)) return word;
  const singular = word.replace(/ies$/, 'y').replace(/(?<![su])s$/, '');
  const root = singular.replace(/(?<=\D{3})(?:ing|ed|e)$/, '');
  return root.replace(/(?<=...)([bglmnprt])\1$/, '$1');
}

/**
 * Terms are hashed with their collection: each collection has lists of its own in the one index, no term is too
 * long for it, and both databases split them alike. The hash is no secret, as terms come from safe text.
 */
export class Terms {
  constructor(private readonly collection: number) {}

  word(word: string): string {
    return this.hashed('w', stem(word));
  }

  /** Never searched by a question: it finds metadata that holds a value which the collection learns later. */
  metadataWord(word: string): string {
    return this.hashed('m', stem(word));
  }

  token(id: string): string {
    return this.hashed('t', id);
  }

  /** A document's first chunk also stands for its metadata. */
  ofChunk(text: string, position: number, metadata: string): string {
    const terms = wordsOf(text).map((word) => this.word(word));
    for (const id of tokenIdsIn(position === 0 ? text + metadata : text)) terms.push(this.token(id));
    if (position === 0) for (const word of new Set(wordsOf(metadata))) terms.push(this.metadataWord(word));
    return terms.join(' ');
  }

  /** Two multiplicative hashes, of which 50 bits are kept. */
  private hashed(kind: string, text: string): string {
    let low = Math.imul(this.collection, 0x9e3779b1);
    let high = Math.imul(this.collection, 0x85ebca6b) ^ 0x27d4eb2f;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      low = Math.imul(low ^ code, 0xcc9e2d51);
      low ^= low >>> 15;
      high = Math.imul(high ^ code, 0x1b873593);
      high ^= high >>> 13;
    }
    return kind + (low >>> 7).toString(32) + (high >>> 7).toString(32);
  }
}
