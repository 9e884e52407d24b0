import { regexDetector } from './builtin-detectors';
import { mergeFindings } from './merge';

const detector = regexDetector();

function found(text, key?) {
  const [findings] = detector.detect([{ text, hints: { language: 'en', threshold: 0.5, key } }], Infinity) as never[];
  return mergeFindings(text, findings).map(({ type, start, end }) => `${type} ${text.slice(start, end)}`);
}

describe('values under a distant label', () => {
  it('reads the bare cells of telling columns', () => {
    expect(found('id;ssn;zip;count\n1;281749306;45417;281749307')).toEqual(['ssn 281749306', 'postal_code 45417']);
  });

  it('takes no phrase of a message for a header', () => {
    expect(found('Hi, forgot my password\nSorry, tuesday2')).toEqual([]);
  });

  it('reads every row of an INSERT, past calls and quotes', () => {
    const sql = `INSERT INTO t ("at", last_name, password) VALUES (now(), 'O''Stone', NULL),\n(1, 'Green', 'a, b) c9');`;
    expect(found(sql)).toEqual(["person O''Stone", 'person Green', 'password a, b) c9']);
  });

  it('reads the parts of a vCard name', () => {
    expect(found('BEGIN:VCARD\r\nN:Young;Summer;;;\r\nEND:VCARD')).toEqual(['person Young', 'person Summer']);
  });
});

describe('an id that was written as a quantity', () => {
  it.each([
    ['ssn', '536,228,174', 'ssn'],
    ['ssn', "536'228'174", 'ssn'],
    ['zip', '60614.0', 'postal_code'],
    ['phone', '2.025.550.164,00', 'phone'],
    ['card number', '4.111111111111111E+15', 'credit_card'],
  ])('is found under %s as %s', (key, value, type) => expect(found(value, key)).toEqual([`${type} ${value}`]));

  it('is found in a pasted table', () => {
    expect(found('id;ssn;count\n1;536,228,174;536,228,175')).toEqual(['ssn 536,228,174']);
  });

  it.each([
    ['population', '536,228,174'],
    ['zip', '60614.25'],
    ['calls', '2,025,550.5'],
  ])('is none under %s as %s', (key, value) => expect(found(value, key)).toEqual([]));
});

describe('a name joined by underscores', () => {
  it.each(['Julia_Schneider', 'julia_schneider'])('finds %s', (name) => {
    expect(found(name, 'name')).toEqual([`person ${name}`]);
  });

  it.each(['get_weather', 'max_tokens', 'Mark_Read'])('leaves %s', (name) => expect(found(name, 'name')).toEqual([]));
});

describe('a very long password', () => {
  const value = 'xxxxxx ${a} 7'.repeat(2500);

  it.each([
    ['under a key', value, 'password'],
    ['in quotes', `password: "${value}"`, undefined],
    ['in an element', `<password>${value}</password>`, undefined],
  ])('is found whole %s', (_, text, key) => expect(found(text, key)).toEqual([`password ${value}`]));
});

it('finds what follows a long row of titles or of key words', () => {
  expect(found(`${'Mr '.repeat(9)}Okonkwo`)).toEqual(['person Okonkwo']);
  expect(found(`${'PASSWORD_'.repeat(50)}PASSWORD=tulip19`)).toEqual(['password tulip19']);
});
