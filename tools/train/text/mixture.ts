import { restoreCase, swapNames, varyCase, wrapLines, type Materials } from './augment';
import type { Corpus } from './corpora';
import { generatorFor, LANGUAGES, type Language } from './generate';
import { mendLinkLabels } from './link-labels';
import { attestedNames, Names } from './names';
import type { Passage } from './passage';
import { Random } from './random';
import { Usage } from './usage';

export interface Sources extends Pick<Materials, 'lexicons' | 'ordinaryWords'> {
  readonly corpora: readonly Corpus[];
}

/** How often a pass shows each passage of a corpus, where not once. Large or automatically labelled ones count less. */
const CORPUS_SHARE: Readonly<Record<string, number>> = {
  btc: 1.2,
  meddocan: 0.15,
  mobie: 0.7,
  multiconer: 0.9,
  'multiconer1-de': 0.3,
  'multiconer1-en': 0.2,
  'multiconer1-es': 0.4,
  'multiconer1-nl': 0.3,
  'presidio-synth': 2.5,
  'source-code': 0.4,
  stackoverflow: 0.4,
  tab: 0.7,
  wikigold: 2,
  winer: 0.4,
  wnut: 1.3,
};
/** These name nobody. A remark that does is put beside some of their passages. */
const WITHOUT_PEOPLE = new Set(['source-code', 'stackoverflow']);
const GENERATED_IN_A_PASS: Readonly<Record<Language, number>> = { en: 11_000, de: 2900, fr: 2000, es: 2000 };

function vary(passage: Passage, corpus: Corpus, materials: Materials): Passage {
  const { random } = materials;
  if (corpus.isLowerCase && random.chance(0.6)) return passage;
  const cased = corpus.isLowerCase ? restoreCase(passage, materials) : passage;
  return varyCase(swapNames(cased, materials), materials, 1);
}

function withRemark(passage: Passage, remark: Passage, { random }: Materials): Passage {
  const pieces = [...passage.pieces];
  const gap = { text: random.pick(['\n', '\n\n']) };
  pieces.splice(random.below(pieces.length + 1), 0, gap, ...remark.pieces, gap);
  return { ...passage, pieces };
}

/** Yields the training text. Each pass has fresh names, casing and generated passages, in a fresh order. */
export function* mixture(sources: Sources, passes: number, seed: number): Generator<Passage> {
  const { corpora, lexicons, ordinaryWords } = sources;
  const random = new Random(seed);
  const prose = corpora.filter(({ name }) => !WITHOUT_PEOPLE.has(name));
  const usages = new Map<string, Usage>();
  const usage = (language: string): Usage =>
    usages.get(language) ?? usages.set(language, new Usage(prose, language)).get(language)!;
  const isFrequent = (word: string, language: string): boolean => usage(language).isFrequent(word);
  const attested = attestedNames(corpora);
  const nameWords = new Set([...attested.given, ...attested.surnames].map((name) => name.toLowerCase()));
  const mended = corpora.map((corpus) => mendLinkLabels(corpus, usage, nameWords));
  const names = new Names(lexicons, attested, isFrequent, random);
  const materials: Materials = { random, lexicons, ordinaryWords, usage, names };
  const generators = LANGUAGES.map(
    (language) => [generatorFor(language, materials), GENERATED_IN_A_PASS[language]] as const,
  );
  const generateEnglish = generatorFor('en', materials);

  for (let pass = 0; pass < passes; pass++) {
    const passages: Passage[] = [];
    for (const corpus of mended) {
      for (const passage of corpus.passages) {
        for (let share = CORPUS_SHARE[corpus.name] ?? 1; random.chance(share); share--) {
          if (!WITHOUT_PEOPLE.has(corpus.name)) passages.push(vary(passage, corpus, materials));
          else passages.push(random.chance(0.4) ? withRemark(passage, generateEnglish('remark'), materials) : passage);
        }
      }
    }
    for (const [generate, count] of generators) {
      for (let i = 0; i < count; i++) passages.push(varyCase(generate(), materials, 2.5));
    }
    random.shuffle(passages);
    for (const passage of passages) yield random.chance(0.03) ? wrapLines(passage, materials) : passage;
  }
}
