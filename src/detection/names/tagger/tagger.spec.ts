import fc from 'fast-check';
import { loadTagger } from '.';

const scan = loadTagger();
const find = (text, threshold = 0.5) => scan(text, { language: 'en', threshold });
const namesIn = (text, threshold = 0.5) =>
  find(text, threshold).map(({ start, end, type }) => `${type}: ${text.slice(start, end)}`);

describe('the name tagger', () => {
  it.each([
    [
      'Ingrid Solheim moved to Lisbon to join Siemens.',
      ['person: Ingrid Solheim', 'location: Lisbon', 'company: Siemens'],
    ],
    ['Frau Özdemir wohnt in Bielefeld.', ['person: Özdemir', 'location: Bielefeld']],
    ["Je m'appelle Aïcha Benali et j'habite à Villeurbanne.", ['person: Aïcha Benali', 'location: Villeurbanne']],
    [
      'Soy María Fernández de la Vega, de Alcalá de Henares.',
      ['person: María Fernández de la Vega', 'location: Alcalá de Henares'],
    ],
    ['hey can u tell siobhan that im running late', ['person: siobhan']],
    ['PLEASE CALL JOHN OKONKWO ABOUT THE HEATER', ['person: JOHN OKONKWO']],
    ['Hope you are well. Hope Nakamura joins on Friday.', ['person: Hope Nakamura']],
    ["We read Dr. Tariq al-Mansour's notes.", ['person: Tariq al-Mansour']],
    ['Chidi Okeke', ['person: Chidi Okeke']],
  ])('finds the names in %j', (text, names) => {
    expect(namesIn(text)).toEqual(names);
  });

  it.each([
    '',
    'Premium',
    'Pending',
    '90210',
    'Will the parcel arrive on Monday? Sales rose in June.',
    'Die Kaffeemaschine tropft, und der Wasserbehälter hat einen Riss.',
    'The patient has Hodgkin lymphoma.',
    'We moved from Postgres to Cassandra on Kubernetes.',
    'Write to Anna.Lindgren@example.com or {{person:p_001}}, see https://example.com/Anna/Lindgren',
  ])('finds none in %j', (text) => {
    expect(namesIn(text)).toEqual([]);
  });

  it.each(['\t', ' | ', '","', '\n\n', '\n'])('never runs a name across %j', (gap) => {
    expect(namesIn(`Anna Lindgren${gap}Peter Novak`)).toEqual(['person: Anna Lindgren', 'person: Peter Novak']);
  });

  it('follows a name across the line break of wrapped prose', () => {
    const text = 'The parcel that we sent last week was signed for by Margaret\nLindgren at the front desk.';
    expect(namesIn(text)).toEqual(['person: Margaret\nLindgren']);
  });

  it('finds more at a lower threshold and fewer at a higher', () => {
    const text = 'Anna Lindgren met Will. Rose left. Ask Chase about Summit, Jordan, Aurora or Mercury. thx dawn';
    const [low, middle, high] = [0.05, 0.5, 0.99].map((threshold) => find(text, threshold));
    const covered = (findings) => findings.reduce((sum, { start, end }) => sum + end - start, 0);
    expect(covered(low)).toBeGreaterThan(covered(middle));
    expect(covered(middle)).toBeGreaterThan(covered(high));
    expect(high.length).toBeGreaterThan(0);
  });

  it('finds each name of a long text once, wherever its blocks are cut', () => {
    const text = Array.from(
      { length: 3000 },
      (_, i) => `${'so '.repeat(i % 7)}I spoke to Anna Maria Lindgren today.`,
    ).join(' ');
    expect(namesIn(text)).toEqual(new Array(3000).fill('person: Anna Maria Lindgren'));
  });

  it('gives the same findings after its word cache has overflowed', () => {
    const text = 'Ingrid Solheim moved to Lisbon.';
    const before = find(text);
    const letters = (n) => n.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);
    find(Array.from({ length: 20_000 }, (_, i) => `Ka${letters(i)}`).join(' '));
    expect(find(text)).toEqual(before);
  });

  it('gives ordered spans with clean edges, at or above the threshold, for any text', () => {
    const unit = fc.constantFrom('Anna', 'Lee', 'Paris', 'Dr', 'Ltd', "'s", '😀', '\ud800', ...' \n\t|".,-(1 ');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 40 }), fc.constantFrom(0, 0.2, 0.5, 1), (text, threshold) => {
        let done = 0;
        for (const { start, end, confidence, detector } of find(text, threshold)) {
          expect(start).toBeGreaterThanOrEqual(done);
          expect(text.slice(start, end)).toMatch(/^\w([^\t|"]*\w)?$/);
          expect(confidence).toBeGreaterThanOrEqual(threshold);
          expect(confidence).toBeLessThanOrEqual(1);
          expect(detector).toBe('builtin-ner');
          done = end;
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
