import type { Corpus } from './corpora';
import type { Lexicons, NamePool } from './lexicons';
import { capitalise } from './passage';
import type { Random } from './random';

const PARTICLES =
  "van |van der |van den |de |de la |del |von |da |di |dos |du |le |bin |al-|Al-|El-|El |O'|D'|Mc|Mac|ten |De |Van |Abu |Ben ".split(
    '|',
  );
const INITIALS = Array.from('AABCDEFGHIJJKLMMNOPRSSTVW');

/** The given names and surnames of the people in the corpora. */
export function attestedNames(corpora: readonly Corpus[]): NamePool {
  const pieces = corpora.flatMap(({ passages }) => passages.flatMap((passage) => passage.pieces));
  const people = pieces.filter(({ text, label }) => label === 'person' && /^\p{L}{3,} \p{L}{3,}$/u.test(text));
  const words = (index: number): string[] => [
    ...new Set(people.map(({ text }) => capitalise(text.split(' ')[index]!))),
  ];
  return { given: words(0), surnames: words(1) };
}

/** Makes up people's names: mostly of the text's language, often from elsewhere, and some that no list holds. */
export class Names {
  private readonly pools: readonly NamePool[];

  constructor(
    private readonly lexicons: Lexicons,
    private readonly attested: NamePool,
    private readonly isFrequentWord: (word: string, language: string) => boolean,
    private readonly random: Random,
  ) {
    this.pools = [...lexicons.locales.values()];
  }

  given(language: string): string {
    const name = this.draw(language, 'given');
    return this.random.chance(0.03) ? `${name}-${this.draw(language, 'given')}` : name;
  }

  surname(language: string): string {
    const name = this.draw(language, 'surnames');
    if (this.random.chance(0.05)) return this.random.pick(PARTICLES) + name;
    return this.random.chance(0.05) ? `${name}-${this.draw(language, 'surnames')}` : name;
  }

  initial(): string {
    return this.random.pick(INITIALS);
  }

  /** The lists hold "He" and "Can" too. Drawn as often as other names, they would spoil the ordinary words. */
  private draw(language: string, part: keyof NamePool): string {
    const name = this.drawAny(language, part);
    return this.isFrequentWord(name.toLowerCase(), language) ? this.draw(language, part) : name;
  }

  private drawAny(language: string, part: keyof NamePool): string {
    const { random, lexicons } = this;
    if (random.chance(0.08)) return this.blend(this.draw(language, part), this.draw(language, part));
    if (random.chance(0.3)) return random.pick(random.pick(this.pools)[part]);
    // The corpora's names are mostly those of known people, whose vectors differ from those of common names.
    if (random.chance(0.12)) return random.pick(this.attested[part]);
    if (random.chance(0.15)) return random.pick(lexicons.world[part]);
    if (language === 'en' || random.chance(0.2)) return random.pickRanked(lexicons.american[part]);
    if (language === 'de' && part === 'given') return random.pickRanked(lexicons.german.given);
    return random.pick((lexicons.locales.get(language) ?? lexicons.world)[part]);
  }

  private blend(head: string, tail: string): string {
    return capitalise((head.slice(0, 3 + this.random.below(6)) + tail.slice(-3 - this.random.below(6))).toLowerCase());
  }
}
