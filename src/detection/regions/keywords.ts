import { wordsOf } from '../../common/text/words';
import { isCapital } from '../names/lexicon/letters';
import { hashOf, WordTable } from '../names/lexicon/word-table';

/** Reserved words and basic types that many languages share. Unlike the words of a sentence, they stand side by side. */
const KEYWORDS = wordsOf(`
  abstract and as assert async auto await begin bool boolean break byte case catch char class const constexpr continue
  data declare def default defer define defmodule defp del delete do done double elif else elseif elsif end endif ensure
  enum esac except export extends extern false fi final finally float fn for foreach from fun func function global go goto
  if ifdef ifndef impl implements import in include inline instanceof int interface internal is keyof lambda let local long
  loop match mod module mut my namespace new next nil none not null object of open or our override package pass private
  protected pub public raise range readonly record ref require rescue return sealed self short signed sizeof static string
  struct sub super switch template then this throw throws trait true try type typedef typename typeof undefined union
  unless unsafe unsigned until use using val var virtual void volatile when where while with yield`);

/** In lower case, these are too common in sentences. */
const SQL_KEYWORDS = wordsOf(`
  add all alter asc between by column constraint create desc distinct drop exists foreign grant group having index inner
  insert into join key left like limit on order outer primary references returning returns select set table to unique
  update values view`);

const [ANY_CASE, IN_CAPITALS] = [1, 2];
const TABLE = WordTable.from([
  ...KEYWORDS.map((word) => [word, ANY_CASE] as const),
  ...SQL_KEYWORDS.map((word) => [word, IN_CAPITALS] as const),
]);

export function isKeyword(text: string, start: number, end: number): boolean {
  const listed = TABLE.get(hashOf(text, start, end));
  return listed === ANY_CASE || (listed === IN_CAPITALS && isCapital(text.charCodeAt(end - 1)));
}
