import { wordsOf } from '../../text/word-list';

export type Gender = 'female' | 'male';

export interface Title {
  readonly gender?: Gender;
  /** Also a noun, verb or abbreviation ("miss", "die Frau", "MS"), so what follows must look like a name by itself. */
  readonly ambiguous: boolean;
  /** May end in a full stop. */
  readonly abbreviated: boolean;
}

/** A trailing `.` marks an abbreviation, and a leading `?` an ambiguous title. */
const titles = (gender: Gender | undefined, list: string): [string, Title][] =>
  wordsOf(list).map((entry) => [
    entry.replace(/[?.]/g, ''),
    { gender, ambiguous: entry.startsWith('?'), abbreviated: entry.endsWith('.') },
  ]);

/** Forms of address that stand before a name, in lower case. */
export const TITLES: ReadonlyMap<string, Title> = new Map([
  ...titles(
    'female',
    `mrs. ms. ?miss ?madam ?dame ?lady frau fräulein mme. mlle. madame mademoiselle sra. srta. señora señorita doña dña.
    dra. doctora signora dottoressa mevrouw mevr. senhora ?pani ?aunt ?tante`,
  ),
  ...titles(
    'male',
    `mr. ?mister ?sir ?lord herr herrn ?hr. monsieur sr. señor ?don signor signore meneer dhr. senhor ?uncle ?onkel`,
  ),
  ...titles(
    undefined,
    `dr. prof. mx. ?doctor ?professor ?professorin ?doktor ?docteur ?professeur ?profesor ?profesora ?maître dott. ?rev.
    ?reverend ?judge ?nurse ?officer ?sgt. ?capt. ?lt. ?ing. ?lic. ?fr. ?pr.`,
  ),
]);
