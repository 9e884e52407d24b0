import { isCodeWord } from './code-words';

function judged(marked, key?) {
  const name = { type: 'person', start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  return isCodeWord(marked.replace(/[«»]/g, ''), name as never, key);
}

describe('isCodeWord', () => {
  it.each([
    'def parse(self, kind: «Zorbl») -> None:',
    '    return isinstance(args[0], «CloudPath»)',
    'from typing import «Quux»',
    'const reader = new «Zorbl»(input);',
    'from x import (\n    «SliceExpr»,\n)',
    'The «ZipHandler» reads it.',
    'Call «zorbl»() first.',
    'inputs:\n  «preid»:\n    type: string',
    'steps:\n  - name: «Lint»',
    'metadata:\n  name: «db-creds»',
    'We test with «Jest».',
  ])('takes back %j', (text) => expect(judged(text)).toBe(true));

  it.each([
    'const owner = find("«Zorbl»");',
    'const owner = find(id); // ask «Zorbl»',
    'const «julia» = new User();',
    'if «zorbl» calls (again), tell him no',
    'Assignee = «Zorbl»',
    'User(name=«Zorbl», age=3)',
    '«zorbl»: is it fixed?',
    'Ask «LaToya» or McZorbl.',
    'Ask «McZorbl».',
    'Thanks, «JohnSmith»',
    'name: «Xolwyn Zorbl»',
    'name: «Precious Stone»',
    'name: «ji-woo»',
    '«Zorbl»(the plumber) came by.',
  ])('lets %j stand', (text) => expect(judged(text)).toBe(false));

  it("reads a JSON key as it reads YAML's", () => {
    expect([judged('«Lint»', 'name'), judged('«Lint»', 'author')]).toEqual([true, false]);
  });
});
