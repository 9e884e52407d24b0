import { anyOf, type Search } from '../rules';
import { codeAt, lookBehind, matcher } from '../rules/matching';

/** How a name is tied to its value, from the surest to the loosest. */
export type Link = 'tight' | 'assigned' | 'said' | 'beside';

/** A value that follows a name, as in `DB_PASSWORD=…` or "the password is …". */
export interface Assignment {
  readonly start: number;
  readonly end: number;
  readonly link: Link;
  /** Quotes, tags or a JSON key show where the value ends. */
  readonly delimited: boolean;
  /** The name goes on with a word that may change its meaning, as in `PASSWORD_STAGING`. */
  readonly qualified: boolean;
}

const LONGEST_ENDING = 40;
const NAME_CHARACTER = String.raw`(?:\w|[.-](?=\w))`;
const skipNameEnding = matcher(`${NAME_CHARACTER}{0,${LONGEST_ENDING}}`);
const matchLongEnding = matcher(`${NAME_CHARACTER}{${2 * LONGEST_ENDING},2000}`);

/** Where a name runs on too far after `end` to be read, the offset before which no word of it can be; else 0. */
export const skipLongName = (text: string, end: number): number =>
  Math.max(0, matchLongEnding(text, end) - 2 * LONGEST_ENDING);

const EMPTY_ENDING = /^(?:[_.-]?(?:\d|value|val|confirm(?:ation)?|plain(?:text)?|base|b64|hex|new|old|prod))*$/i;
/** Names of something about a secret. */
const OTHER_ENDING = new RegExp(
  `${anyOf(`
    len, length, min, max, policy, file, path, dir, ur[il], endpoint, type, name, ids?, arn, ref, count, field, label, hint
    placeholder, error, message, expir\\w{1,${LONGEST_ENDING}}, ttl, at, enabled, required, header, env, regex, pattern, version, prefix, size
    address, limit, alg\\w{0,${LONGEST_ENDING}}, format, strength`)}$`,
  'i',
);

const QUOTE = String.raw`\\{0,3}["'\x60]`;
/** With what C#, Python and SQL put before a string. */
const OPENING_QUOTE = `[@bfruNEL]?${QUOTE}`;
const VERB = anyOf(`
  is, was, are, will be, should be, would be, must be, reads, lautet, ist, war, est, était, es, era, è, é, luidt, är
  (?:has been |was |is )?(?:set|reset|changed|updated) to`);
const OWNER = anyOf('for, of, to, on, at, i, we, you, für, zum, vom, von, pour, du, de, del, para, per, do, da, voor');
const SUBJECT = String.raw`(?: ${OWNER}(?: [^\s,;:=]{1,40}(?<![.!?])){1,5}?)`;
const NEXT_LINE = String.raw`(?:(?:\r?\n){1,2}[ \t]{0,12}(?=\S{1,200}[ \t]{0,4}(?:[\r\n]|$))(?![^\r\n]{0,200}[:=][ \t]{0,4}(?:[\r\n]|$))(?![\w.-]{1,60}=))`;

/** Each pattern runs from the end of the name to the start of the value. */
const LINKS: readonly (readonly [Link, ReturnType<typeof matcher>])[] = [
  ['tight', matcher(/=(?![=>\s])/)],
  // Kubernetes and .NET list the name and the value as two fields.
  ['tight', matcher(String.raw`["']?,?\s{1,24}["']?value["']?[:=] ?`, 'i')],
  // A type between the name and the value, or the size of an array.
  [
    'assigned',
    matcher(String.raw`(?:\??: ?[\w&[\]<>|?.' ]{3,40}| (?:As )?[Ss]tring|\[\w{0,20}\]) ?= ?(?=${OPENING_QUOTE})`),
  ],
  // Spring's default value, and that of a lookup in the environment.
  ['tight', matcher(/(?<=\$\{[\w.-]{1,80}):[=-]?(?=[^\s}?+]{1,200}\})/)],
  [
    'assigned',
    matcher(
      String.raw`(?:["'][\])])? (?:\|\||\?\?|\?:|or) (?=${QUOTE})|(?<=(?:env|ENV|nviron|Property)[\w.]{0,8}\(["'][\w.]{1,80})["'], ?(?:default=)?(?=["'])`,
    ),
  ],
  [
    'assigned',
    matcher(
      String.raw`(?:${QUOTE}\]?|\*\*|\]| \([\w ]{1,20}\)| #?\d\d?(?=:))?[ \t]{0,40}(?::{1,3}=|(?:[?.+]|\|\||\?\?)=|=>|->|(?:<-|[=!]==?)(?= ?["'])|=(?!=)|:(?!:))(?:\*\*(?= ))?[ \t]{0,40}`,
    ),
  ],
  [
    'said',
    matcher(
      String.raw`${SUBJECT}?(?:,? ${VERB}|'s)(?! not )(?: (?:now|still|just|jetzt|le))?(?: ?:\s{0,4}|\s{1,2})|${SUBJECT} ?: |[은는] | ?[是为は]:? ?`,
      'i',
    ),
  ],
  ['beside', matcher(/ \| | (?:to|from|as|is not|isn't|is like|auf|-|–) |, (?!["'])| |\t/)],
];
/** The end of an opening tag. In a property list and the like, the name is an element and the value is the next one. */
const matchTag = matcher(
  /(?:<\/(?:key|name)>\s{0,80}<(?:string|value))?(?: [\w:]{1,20}="[^"<>]{0,200}"){0,3}"?>\s{0,80}(?:<!\[CDATA\[)?/i,
);
const matchElementText = matcher(/[^<>\r\n]*?[^<>\s](?=(?:\]\]>)?\s{0,80}<\/)/);
const matchArgument = matcher(/\((?=["'][^"'\r\n]{1,200}["']\))|["'], ?(?=["'][^"'\r\n]{1,200}["']\))/);
const matchNextLine = matcher(NEXT_LINE);
const isFlag = lookBehind(/(?:^|\s)--?(?:[a-z]{1,16}-){0,3}/);
/** In a sentence about a flag, three ordinary words follow it. */
const matchFlagGap = matcher(/ (?!-|[a-z]{1,12} (?:by|to|the|an?|is|of|and|or|for|with|if|when|in) [a-z])/);
const isVariable = lookBehind(/(?:^|\n|export |- |ENV )[A-Z][A-Z\d_]{1,60}/);
/**
 * In an env file the value is the rest of the line, whatever it looks like, save for a reference or a path.
 * Spaces count only in the four groups of an app password, since a command may follow the variable.
 */
const matchVariableValue = matcher(
  /=(?!["'`]|\S{0,60}(?:\(\)(?!\w)|\.env|[.(["'][A-Z_]{6})|~?\.{0,2}\/[a-z]{2,12}\/|\w{2,12}:\/\/)(?:[a-z]{4}(?: [a-z]{4}){3}|\S{1,512})(?<![,;])(?=[ \t]{0,8}(?:$|[\r\n]))/,
);
const isSetting = lookBehind(/(?:set|with)\w{0,16}|(?:define|putenv|setenv|setProperty)\(["'][\w.]{0,30}/);
const matchOpeningQuote = matcher(String.raw`${OPENING_QUOTE}|[“„«‘]|\*\*(?=[^\s*])`);
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '“': '”', '„': '“', '«': '»', '‘': '’' };

/** White space, the next pair of a query or connection string, or the end of a string or element around it all. */
const BARE_END =
  /[\s\u3000-\u9fff\uac00-\ud7af]|[;&,][A-Za-z][\w.-]{0,30}=|;[A-Za-z]{2,16}(?: [A-Za-z]{1,12}){1,2}=|\\{0,3}["'`](?![^\s,;:.)\]}>/])|\\[nr]|<\/|<br|$/g;

function quotedValue(text: string, at: number): readonly [number, number] | undefined {
  const start = matchOpeningQuote(text, at);
  if (start < 0) return undefined;
  const opening = text.slice(at, start).replace(/^[@A-Za-z]/, '');
  const closing = CLOSING_QUOTES[opening] ?? opening;
  // The next value in such quotes ends the search, so no stretch is read again and again.
  for (let i = start; i < text.length && text[i] !== '\n' && !(closing !== opening && text[i] === opening); i++) {
    if (text.startsWith(closing, i)) return [start, i];
    if (text[i] === '\\') i++;
  }
  return undefined;
}

/** The end of an unquoted value, without the punctuation of the sentence or code around it. */
function bareValueEnd(text: string, start: number): number {
  BARE_END.lastIndex = start;
  let end = BARE_END.exec(text)!.index;
  const hasBracket = /[([{]/.test(text.slice(start, end));
  if (!hasBracket && text.endsWith('):', end)) end--;
  while (end > start && (hasBracket ? '.,;' : '.,;)]}').includes(text[end - 1]!)) end--;
  return end;
}

function valueAt(text: string, at: number, link: Link, qualified: boolean): Assignment {
  const quoted = quotedValue(text, at);
  if (quoted) return { start: quoted[0], end: quoted[1], link, delimited: true, qualified };
  // A quote that never closes is no part of the value.
  const start = /["']/.test(text.charAt(at)) && codeAt(text, at + 1) > 47 ? at + 1 : at;
  return { start, end: bareValueEnd(text, start), link, delimited: false, qualified };
}

/** The start of the value if the name is the JSON key that the scanner put before it; else -1. */
function underKey({ text, key = '' }: Search, nameEnd: number): number {
  return nameEnd === key.length && text.startsWith(`${key}: `) ? nameEnd + 2 : -1;
}

/** Reads what is assigned to the name whose keyword lies from `start` to `end`. */
export function readAssignment(search: Search, start: number, end: number): Assignment | undefined {
  const { text } = search;
  const nameEnd = skipNameEnding(text, end);
  const ending = text.slice(end, nameEnd);
  const qualified = ending !== '' && !EMPTY_ENDING.test(ending);
  if (qualified && OTHER_ENDING.test(ending)) return undefined;

  const whole = underKey(search, nameEnd);
  if (whole >= 0) return { start: whole, end: text.trimEnd().length, link: 'assigned', delimited: true, qualified };

  const content = matchTag(text, nameEnd);
  const contentEnd = content < 0 ? -1 : matchElementText(text, content);
  if (contentEnd >= 0) return { start: content, end: contentEnd, link: 'assigned', delimited: true, qualified };

  const argument = matchArgument(text, nameEnd);
  if (argument >= 0) return isSetting(text, start) ? valueAt(text, argument, 'assigned', qualified) : undefined;
  if (matchFlagGap(text, nameEnd) > 0 && isFlag(text, start)) return valueAt(text, nameEnd + 1, 'tight', qualified);

  const lineEnd = isVariable(text, nameEnd) ? matchVariableValue(text, nameEnd) : -1;
  if (lineEnd >= 0) return { start: nameEnd + 1, end: lineEnd, link: 'tight', delimited: true, qualified };

  for (const [link, match] of LINKS) {
    const at = match(text, nameEnd);
    if (at < 0) continue;
    const below = text[at - 1] === '=' ? -1 : matchNextLine(text, at);
    return below < 0 ? valueAt(text, at, link, qualified) : valueAt(text, below, 'beside', qualified);
  }
  return undefined;
}
