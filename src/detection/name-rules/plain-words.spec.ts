import { isPlainWord } from './plain-words';

const judged = (marked, type) =>
  isPlainWord(marked.replace(/[«»]/g, ''), { type, start: marked.indexOf('«'), end: marked.indexOf('»') - 1 } as never);

describe('isPlainWord', () => {
  it.each([
    ['Done. «Mark» the ticket as closed.', 'person'],
    ['Sie bringt dem «Müller» das Korn.', 'person'],
    ['Go to «GATE» 14.', 'company'],
    ['7,Ames,«Nurse»\n', 'person'],
    ['See «PO» 4500123456.', 'company'],
  ])('takes back %s', (text, type) => expect(judged(text, type)).toBe(true));

  it.each([
    ['Give «Mark» the ticket.', 'person'],
    ['«Mark» the plumber called.', 'person'],
    ['Das hat der «Peter» gesagt.', 'person'],
    ['7,Ada,«Green»\n', 'person'],
    ['Call «JOHN» 4155550142.', 'person'],
    ['At «IBM» 2019-2023.', 'company'],
  ])('lets %s stand', (text, type) => expect(judged(text, type)).toBe(false));
});
