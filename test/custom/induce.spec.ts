import { RE2JS } from 're2js';
import { inducePattern } from '../../src/detection/entities/custom/induce';
import { idFormats } from './induce-formats';

const PROSE = `Dear Ms O'Neil, on 2025-11-03 (that is 03.11.2025, or 11/03/2025 at 14:45) we billed $1,249.50 and EUR 89.00
for 12 items. Call +1 212-555-0187, (646) 555-0110 or 089 55512345 between 9-17. PLEASE NOTE: our state-of-the-art,
NON-REFUNDABLE offer for 2024-2025 covers 1500000 units, i-th order, Q4 and Section 12.3.1. Congratulations on
CONFIDENTIAL work; the customer ran a run-through of item #3 in room B204, ZIP 94107-1234, for 20250314 people.`;

function found(pattern, text) {
  const matcher = RE2JS.compile(pattern).matcher(text);
  const values = [];
  while (matcher.find()) values.push(matcher.group());
  return values;
}

it('finds 95% of fresh ids from three examples each of 40 formats, and nothing in prose', () => {
  const shares = [1, 2, 3].flatMap((seed) =>
    Object.values(idFormats(seed)).map((fresh) => {
      const examples = [fresh(), fresh(), fresh()];
      const pattern = inducePattern(examples);
      expect(found(pattern, examples.join(', '))).toEqual(examples);
      expect([pattern, found(pattern, PROSE)]).toEqual([pattern, []]);
      const ids = Array.from({ length: 40 }, fresh);
      const hits = new Set(found(pattern, `See (${ids.join('), or ')}.`));
      return ids.filter((id) => hits.has(id)).length / ids.length;
    }),
  );
  expect(shares).toHaveLength(120);
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toBeGreaterThan(0.95);
});

it.each([
  [['#A-884217', '#A-007431', '#A-122900'], String.raw`#A-\d{6}\b`],
  [['INV-2024-00017', 'INV-2024-00018', 'INV-2024-00019'], String.raw`\bINV-\d{4}-\d{5}\b`],
  [[' ord-482913', 'ORD-100200\n'], String.raw`\b(?i:ord)-\d{6}\b`],
  [['ORD12345', 'ORD-99812', 'ORD 10023'], String.raw`\bORD(?:-| |)\d{5}\b`],
  [['KLM-4821', 'ZXQ-0937', 'BTR-7710'], String.raw`\b[A-Z]{3}-\d{4}\b`],
  [['2024-0031207', '2024-8812094', '2025-0000716'], String.raw`\b(?:19|20)\d{2}-\d{7}\b`],
  [['EMP-004211'], String.raw`\bEMP-\d{6}\b`],
  [['4500012345', '4500098211', '4501733002'], String.raw`\b450\d{7}\b`],
  [['L-7K2P-1234', 'L-Q9ZX-8812', 'L-44BA-0931'], String.raw`\bL-[A-Z0-9]{4}-[A-Z0-9]{4}\b`],
  [['ÄZ-20931', 'ÄZ-77120', 'ÄZ-10458'], String.raw`ÄZ-\d{5}\b`],
  [['[C+12345]', '[C+99120]', '[C+40417]'], String.raw`\[C\+\d{5}\]`],
])('turns %j into %s', (examples, pattern) => expect(inducePattern(examples)).toBe(pattern));

it('finds whole ids only', () => {
  const pattern = inducePattern(['#A-884217', '#A-007431', '#A-122900']);
  expect(found(pattern, '#A-111111, (#A-222222) #A-3333333 #A-444444x #A-55')).toEqual(['#A-111111', '#A-222222']);
});

it('asks for a letter and a digit in an id that has no prefix', () => {
  const pattern = inducePattern(['7K2PQ9ZX4B', 'QW81M0PL2A', 'ZZ9X71KD03']);
  expect(found(pattern, 'EVERYTHING 2125550187 ABCDEFGHI1 1234567A90')).toEqual(['ABCDEFGHI1', '1234567A90']);
});

it.each([
  [['abc123', 'ZZ-99', 'hello world'], 'too little in common'],
  [['ORD-12345', 'jane@example.com', '42'], 'too little in common'],
  [['a1', 'XYZ99999', '7fK'], /too little in common|also match/],
  [['abc-123', '99-XY', 'Q-hello'], 'too little in common'],
  [['apple', '12345', 'X-9'], 'too little in common'],
  [['hello', '48213957', 'X9Y8Z7W6V5U4'], /too little in common|also match/],
  [['apple', 'banana', 'cherry'], 'ordinary words'],
  [['Project Falcon', 'Project Bluebird'], 'ordinary words'],
  [['user1', 'admin22', 'guest333'], 'ordinary words'],
  [['ALPHA', 'BRAVO', 'DELTA'], 'ordinary words'],
  [['123456', '884217', '550912'], 'any number'],
  [['7', '42', '1000'], 'any number'],
  [['2024-01-15', '2023-11-02', '2022-07-30'], 'dates'],
  [['$19.99', '$24.50', '$80.00'], 'prices'],
  [['212-555-0187', '646-555-0110', '415-555-0199'], 'phone numbers'],
  [['---', 'A-1'], 'no letter and no digit'],
  [[], '1 to 100 examples'],
  [['A-1'.repeat(100)], 'longer than 200'],
])('refuses %j: %s', (examples, reason) => {
  expect(() => inducePattern(examples)).toThrow(reason);
  expect(() => inducePattern(examples)).toThrow(expect.objectContaining({ code: 'GUARDAI_INVALID_INPUT' }));
});
