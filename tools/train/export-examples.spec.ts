import { tokenise } from '../../src/detection/names/tagger/tokenise';
import { Tokens } from '../../src/detection/names/tagger/tokens';
import { tagsOf } from './export-examples';
import { textOf } from './text/passage';

describe('tagsOf', () => {
  it('leaves titles and possessives outside a name, and starts afresh after a line break', () => {
    const pieces = [
      { text: "Mr. Al Li's", label: 'person' },
      { text: ' ' },
      { text: 'iPad', label: 'other' },
      { text: ' in ' },
      { text: 'New York\nUSA', label: 'location' },
    ];
    const tokens = new Tokens(32);
    tokenise(textOf(pieces), 0, tokens);
    expect([...tagsOf({ language: 'en', pieces }, textOf(pieces), tokens)]).toEqual([0, 0, 2, 3, 0, 1, 0, 6, 7, 0, 6]);
  });
});
