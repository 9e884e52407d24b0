import { lazyPattern } from '../../../common/regex/lazy-pattern';
import { anyOf } from '../rules';

function tester(source: string, flags = ''): (value: string) => boolean {
  const pattern = lazyPattern(source, flags);
  return (value) => pattern().test(value);
}

/** Longer values are judged by their start, which keeps every test here cheap. */
export const JUDGED_LENGTH = 120;

const SECRET_NOUN = anyOf('pass(?:word|wd|phrase|wort)?, pwd, secret, token, key, credentials?');

const isTemplate = tester(
  anyOf([
    String.raw`^<[\w .:/|-]*(?:>|$)(?!\w)`,
    String.raw`^\[[a-z_ :-]*\d{0,3}(?:\]|$)`,
    String.raw`^\{[\w. -]*(?:\}|$)`,
    String.raw`^\([a-z ]*(?:\)|$)`,
    String.raw`\$\{|\{\{|^\$\(|^#\{|^<[%?]|^\{%|^%\(?\w+(?:%|\)s)$|^%[sdv]$|^\$\d$|^\$env:|^!(?:ref|sub|vault|secret|env)$`,
    String.raw`^(?:[a-z]{1,8}[_-]){0,3}[*•●#x._?…-]{3,}$|^x{3}[x/]*$|\*{4}|x{6}|^[\W_]{0,3}$`,
    String.raw`(?:^|[_ -])(?:your|dein|votre)[_ -]|^your[a-z]*${SECRET_NOUN}|[_ -]here$|${SECRET_NOUN}here$`,
    String.raw`^(?:insert|replace|enter|paste|put|add)[_ -]|^(?:change|replace|fill)[_ -](?:me|this|it|in)|^replaceme$`,
    String.raw`^(?:my|some|example|sample|dummy|fake)[_ -](?:[a-z]+[_ -])?${SECRET_NOUN}$|placeholder|redacted`,
  ]),
  'i',
);
const isVariable = tester(String.raw`^\$(?:[A-Z_]+\d?|[a-z_]+(?:[A-Z][a-z]+)*)$|^[A-Z]+\d?(?:_[A-Z]+\d?)+$|^CHANGEME$`);

/** `YOUR_API_KEY`, `${DB_PASSWORD}`, `<token>`, `****` and the like. */
export const isPlaceholder = (value: string): boolean => isTemplate(value) || isVariable(value);

const isExpression = tester(
  anyOf([
    String.raw`^[!&*@(]{0,2}(?=([A-Za-z_$]+))\1\d{0,3}(?:(?:\??\.|::|->)(?=([A-Za-z_$#]+))\2\d{0,3})*(?:\((?:$|[)'"\x60{\[]|[\w.$]+[(),]|[a-z_]{2,40}=|[a-z_.]+$)|\[(?:$|['"\]]|\w+\]$)|<[A-Za-z, ]+(?:[>\[]|$))`,
    String.raw`^[!&*@]{0,2}[A-Za-z_$]+(?:(?:\??\.|::|->)[A-Za-z_$#]+\d{0,2})+[!?]?[)\]}]*$`,
    String.raw`^\(\(?[A-Za-z]+(?:\[\])?\)[a-z]|^(?:Convert(?:To|From)|Get|Read|New)-[A-Z][A-Za-z]+$`,
    String.raw`^!!?[a-z][A-Za-z]+$|^(?:Big)?(?:Ui|I)nt\d\d?Array|^(?:process\.env|os\.environ|import\.meta|this|self)\.|^[\[{(]+(?:$|['"\[{(.]|[a-z]+[,:)]?$)|^[=>|]|^[~.]{0,2}/(?:[a-z_.-]{2,24}|Users)/|^/[\^\[(\\]|^\w+://`,
  ]),
);

/** A random password may start like a call, but does not go on like one. */
const isNoise = tester(
  String.raw`^[^'"\x60]*(?:\)[\w(]|\w[@#%^])|^[A-Za-z]*(?:[A-Z]{2}[a-z]{1,2}|[a-z][A-Z]{1,2}|^[A-Za-z])\(`,
);

/** A call, a member, an index or a path: code that stands for a secret. */
export const isCode = (value: string): boolean => isExpression(value) && !isNoise(value);

const namesSecret = tester(`${SECRET_NOUN}|value|input|hash|auth`, 'i');

/** `newPassword`, `db_secret`, `token`: the name of a variable that holds one. */
export const isSecretName = (value: string): boolean => /^[A-Za-z_$]+$/.test(value) && namesSecret(value);

/** Only letters, in the way of a word or a name in code. */
export const isWordLike = tester(
  String.raw`^(?:\p{L}\p{Ll}*(?:['’/_-]\p{L}\p{Ll}*)*|[A-Z]+|[A-Z]?[a-z]+(?:[A-Z][a-z]+)+)$`,
  'u',
);

const ORDINARY_WORDS = anyOf(`
  string, str, text, number, int, integer, bool, boolean, bytes?, char, varchar, object, any, unknown, never, void, buffer
  null, nil, none, undefined, true, false, yes, no, on, off, n/a, tbd, todo, new, await, async, function, typeof, lambda
  if, else, return, var, let, const, this, self, env, auto, default, include, omit, same-origin, bearer, basic, read, write
  the, an?, my, your, his, her, our, their, its?, that, these, what, which, where, when, how, why, who, you, we, i, they
  is, was, are, be, been, has, have, must, should, can, cannot, will, may, does, do, did, not?, now, still, too, very, also
  in, at, to, of, for, from, with, and, or, but, as, by, so, see, use, ask, click, enter, please, just, only, one, same
  wrong, right, correct, incorrect, valid, invalid, empty, blank, weak, strong, short, long, good, bad, fine, ok, okay, old
  set, unset, sent, reset, lost, stolen, forgot, forgotten, hidden, known, shown, given, kept, broken, gone, due, here
  there, below, above, safe, unsafe, secure, insecure, unique, simple, complex, easy, hard, different, important, private
  public, random, temporary, mandatory, necessary, case-\\w+, sensitive, active, optional, available, again, ready, done
  error, success, fail, failure, mismatch, field, type, name, user, username, email, login, flag, option, argument, parameter, something, nothing
  falsch, richtig, korrekt, leer, nicht, zu, sicher, unsicher, abgelaufen, vergessen, ge\\p{L}+t, der, die, das, ein, eine
  bitte, ist, muss, weg, neu, alt, le, la, les, un, une, pas, trop, faux, invalide, vide, requis, obligatoire, el, muy
  in(?:correct|válid|valid)[aoe], correct[aoe], obligatori[ao], segura, errat[ao], sbagliata, onjuist, verlopen, fout
  missing, pending, required, expired, changed, updated, disabled, enabled, encrypted, hashed, masked, provided, removed`);

/** A word that says something about a secret, or a type or keyword of code. */
export const isOrdinaryWord = tester(`^${ORDINARY_WORDS}$`, 'iu');

/** In prose, a word that is formed like a participle, adjective or adverb describes the secret. */
export const isDescription = (word: string): boolean =>
  isOrdinaryWord(word) || /^[a-zà-ÿ-]{3,}(?:ed|ing|ly|[ai]ble|less|ive|ous|ent|al|lich|ig|ée?|ad[ao])$/.test(word);

/** Several words, one of which is ordinary: a message or a form's label, not a passphrase. */
export const isSentence = (value: string): boolean =>
  value.includes(' ') && value.split(/[ ,.:!?]+/).some((word) => word !== 'correct' && isDescription(word));

/** A sentence that starts like one, or that speaks of passwords and their rules. */
export const isMessage = (value: string): boolean =>
  isSentence(value) && /^[^a-z]|pass|secret|token|key|must|should|required|valid|least|not\b|too\b|[.:]$/.test(value);

/** Whether letters and digits, or the two letter cases, alternate more often than in names that people make up. */
export function looksGenerated(value: string): boolean {
  const changes =
    value.slice(0, JUDGED_LENGTH).match(/\d(?=[A-Za-z])|[A-Za-z](?=\d)|[a-z](?=[A-Z](?![a-z]{2}))/g)?.length ?? 0;
  return changes >= (value.length > 12 ? 3 : 2) && changes * 10 >= Math.min(value.length, JUDGED_LENGTH);
}

export const isUuid = (value: string): boolean => /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value);

/** In a name that somebody made up, most letters stand in words. In a random string, about one in seven does. */
const WORDS = /[A-Z]?(?=[a-z]{0,3}[aeiouy])[a-z]{4,}|[A-Z][a-z]?[aeiou][a-z]{1,2}(?![a-z])/g;
const CONSONANTS = /[b-df-hj-np-tv-xz]{5}/i;

/** Whether a run of letters and digits was drawn at random, whatever its alphabet. */
export function looksRandom(whole: string): boolean {
  const value = whole.slice(0, JUDGED_LENGTH);
  if (new Set(value).size < 10) return false;
  const hasBothCases = /[A-Z]/.test(value) && /[a-z]/.test(value);
  if (hasBothCases) return looksGenerated(value) && (value.match(WORDS)?.join('').length ?? 0) < 0.5 * value.length;
  // With one letter case, digits are the only other sign, and base 32 has few.
  const digitRuns = value.match(/\d(?=[A-Za-z])/g)?.length ?? 0;
  return digitRuns >= 3 || (digitRuns >= 1 && /[A-Za-z\d]{20}/.test(value) && CONSONANTS.test(value));
}

/** An algorithm, an encoding, a host, a path, a format or a pattern. These mix letters, digits and signs too. */
const isTechnical = tester(
  anyOf([
    String.raw`^(?:[a-z\d]{1,12}[_-]){0,3}(?:(?:hmac)?sha|md|aes|[hre]s|utf|base|latin|iso|oauth|ssl|tlsv?|ipv|x|v|u?int|float|cp|pbkdf|argon|pkcs|ed|secp)[_-]?\d[\w.-]{0,20}$`,
    String.raw`^[\w.-]+(?:\.[a-z]{2,8}|:\d{2,5})$|^[\w.:~-]*[/\\]|^[-.^<]|^[a-z]+:.*@|%[-\d.]{0,5}[sdfvxq]|\\[dswn]|[\])][*+?{]|=[^=;&]{0,80}[;&]|^[\w.+-]+@[\w-]+\.[a-z]`,
  ]),
  'i',
);

/** Whether a value with no name of its own is formed as people and programs form passwords, and as little else is. */
export function looksLikePassword(value: string): boolean {
  if (value.length < 6 || /\s/.test(value) || !/[A-Za-z]/.test(value) || isPlaceholder(value)) return false;
  if (looksRandom(value)) return !/^\w+:\/\/|^[~.]{0,2}\/[a-z]{2,12}\//.test(value);
  const kinds = [/[a-z]/, /[A-Z]/, /\d/, /[!@#$%^&*?~+](?!$)|.[!#$]$/].filter((kind) => kind.test(value)).length;
  // `Step2Form` and `Base64URL` are names in code.
  if (/^[A-Za-z_]*\d{1,3}(?:[A-Z_][A-Za-z_]*)?$/.test(value)) return false;
  return (kinds >= 3 || /[a-z]\d[a-z]{2}/.test(value)) && !isTechnical(value) && !isCode(value);
}
