import { wordsOf } from '../../../common/text/words';
import { TITLES } from '../lexicon/titles';
import { hashOf, WordTable } from '../lexicon/word-table';

/** Joins the parts of a name: "van der", "de la", "bin". */
export const PARTICLE = 1 << 0;
/** Not part of a name, whatever the name lists say. */
export const NEVER_NAME = 1 << 1;
/** After a name, shows that a street, building or body is meant: "Rosa Parks Avenue". */
export const NAMESAKE_AFTER = 1 << 2;
/** The same, before a name: "rue Victor Hugo". */
export const NAMESAKE_BEFORE = 1 << 3;
/** Also a date, so that it can start a name but seldom continues one. */
export const MONTH = 1 << 4;
export const TITLE = 1 << 5;
/** Stands before a name more often than it starts one. */
export const RANK = 1 << 6;

const LISTS: readonly (readonly [number, string])[] = [
  [PARTICLE, 'van von vom zu der den ter ten de del della di da das dos du la las le los bin binti bint ibn ben al el'],
  [
    NEVER_NAME,
    `the a an and or but if of to in on at by for from with as is are was were be been am it its this that these those
    i me my we us our you your he his him she her they them their not no yes so too all any some here there who what when
    how why where which has have had did does do can could would should just also now then very please thanks thank
    sorry hi hello hey dear ok okay re fw fwd cc pm again back good great well sure fine new still only one both
    der die das den dem des ein eine einer und oder aber ich du er sie es wir ihr ihre ist sind war hat habe haben mit
    von vom zu zum zur im für auf aus bei nach nicht kein bitte danke hallo vielen alle zusammen damen herren leute
    le la les un une des du de et ou je tu il elle nous vous est pas pour dans avec sur tous merci bonjour
    el los las una y yo con por para que del su todos todas gracias hola
    monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag samstag today tomorrow
    team support everyone everybody folks guys friend friends buddy mate man bro dude baby honey love world people
    customer client user admin administrator root guest member system bot assistant agent staff service sales billing
    manager director president chairman chair speaker secretary minister senator engineer officer senior junior ceo cto
    cfo presidente directeur kollege kollegin phd md esq jr siri alexa chatgpt copilot god allah
    name email e-mail mail phone tel fax mobile address date subject seat id dob age sex gender account order ticket status
    unknown none null nil undefined true false string str text number int varchar object required optional anonymous
    redacted test example sample default error warning info debug note`,
  ],
  [
    NAMESAKE_AFTER,
    `street st road rd avenue ave boulevard blvd drive highway square plaza bridge airport station stadium arena center
    centre university college school academy institute hospital clinic library museum gallery theatre theater foundation
    memorial award awards prize medal trophy cup county city island islands river valley beach springs heights bay
    inc ltd llc corp gmbh group company bank hotel band orchestra quartet show syndrome disease
    society associates international house park mall fwy freeway lane
    straße strasse str platz weg allee schule gymnasium stiftung`,
  ],
  [
    NAMESAKE_BEFORE,
    `san santa santo são saint sainte st sankt fort lake mount port cape rue avenue boulevard place allée quai lycée
    calle avenida avda av plaza paseo carretera via piazza rua hospital hôpital universitario universitaria clínico
    universidad université fundación fondation instituto institut stade aéroport prix hurricane uss hms hotel
    los las sao rio carrer urbanización ctra centro centre complejo colegio galerie musée`,
  ],
  [MONTH, 'january february march april may june july august september october november december januar juni juli mai'],
  [RANK, 'general major captain colonel king queen prince princess duke earl baron bishop pope pastor star young long'],
  [TITLE, [...TITLES.keys()].join(' ')],
];

const ROLES = WordTable.from(LISTS.flatMap(([role, list]) => wordsOf(list).map((word) => [word, role] as const)));

/** The bits above for the word between two offsets. */
export const rolesAt = (text: string, start: number, end: number): number => ROLES.get(hashOf(text, start, end));
