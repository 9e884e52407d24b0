import { isPlainWord, withoutRunOn } from './plain-words';

const judged = (marked, type) =>
  isPlainWord(marked.replace(/[«»]/g, ''), { type, start: marked.indexOf('«'), end: marked.indexOf('»') - 1 } as never);

describe('isPlainWord', () => {
  it.each([
    ['Done. «Mark» the ticket as closed.', 'person'],
    ['Sie bringt dem «Müller» das Korn.', 'person'],
    ['Go to «GATE» 14.', 'company'],
    ['7,Ames,«Nurse»\n', 'person'],
    ['Ihre «SV»-Nummer fehlt.', 'company'],
    ['Turn on «SSO» first.', 'company'],
    ['My name is Ann Lee and «I» am writing.', 'person'],
    ['The warranty covers parts and «labour» but not damage.', 'company'],
    ['See «PO» 4500123456.', 'company'],
  ])('takes back %s', (text, type) => expect(judged(text, type)).toBe(true));

  it.each([
    ['Give «Mark» the ticket.', 'person'],
    ['«Mark» the plumber called.', 'person'],
    ['Das hat der «Peter» gesagt.', 'person'],
    ['7,Ada,«Green»\n', 'person'],
    ['Call «JOHN» 4155550142.', 'person'],
    ['i work for «shell» now', 'company'],
    ['At «IBM» 2019-2023.', 'company'],
  ])('lets %s stand', (text, type) => expect(judged(text, type)).toBe(false));
});

it.each([
  ['ANN LEE ROOM', ' 12', 'ANN LEE'],
  ['ann lee the bus', ' is here', 'ann lee'],
  ['JOHN WARD', ' 4', 'JOHN WARD'],
  ['ANN GATE', ' CALLED', 'ANN GATE'],
])('reads the name in "%s%s" as %s', (tagged, after, name) => {
  const found = { type: 'person', start: 0, end: tagged.length, confidence: 1, detector: 'builtin-ner' };
  expect(tagged.slice(0, withoutRunOn(tagged + after, found).end)).toBe(name);
});
