import type { Span } from '../../common';
import { backMatcher, codeAt, isDigit, matcher } from '../entities/rules/matching';

// Programs write these in English, whatever the language of the machine's users.
const WEEKDAY = '(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const DATE = [
  String.raw`${MONTH}[ -]{1,2}\d\d?(?:,? \d{4}|-\d{4})?`,
  String.raw`\d\d?[ /-]${MONTH}(?:[ /-]\d{2,4})?`,
  String.raw`\d{4}[./-](?:\d\d?|${MONTH})[./-]\d\d?`,
  String.raw`\d\d?[./-]\d\d?(?:[./-]\d{2,4})?`,
  String.raw`[IWEF]\d{4}`,
].join('|');
const matchDateAndHour = backMatcher(String.raw`(?<![A-Za-z\d])(?:${WEEKDAY},? )?(?:${DATE})(?:,? {1,2}|[T_:-])\d\d?`);
const ZONE = String.raw`(?:Z\b| ?[+-][01]\d:?[034][05]\b| (?:UTC|GMT|[A-Z]{1,2}[DES]T)\b)`;
const matchRestOfTime = matcher(
  String.raw`:[0-5]\d(?::[0-6]\d(?:[.,:]\d{1,9})?)?(?!\d)(?: [AP]M\b)?${ZONE}{0,2}(?: 20\d\d\b(?![./-]))?`,
);

/** The dates with a time of day, in order. */
export function timeStamps(text: string): Span[] {
  const stamps: Span[] = [];
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    const end = isDigit(codeAt(text, colon - 1)) ? matchRestOfTime(text, colon) : -1;
    const start = end < 0 ? -1 : matchDateAndHour(text, colon);
    if (start < 0) continue;
    stamps.push({ start: Math.max(start, stamps.at(-1)?.end ?? 0), end });
    colon = end - 1;
  }
  return stamps;
}

const LEVEL = 'TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERROR|ERR|CRIT(?:ICAL)?|FATAL|SEVERE|LOG';
const ANY_LEVEL = `${LEVEL}|${LEVEL.toLowerCase()}|Debug|Info|Notice|Warning|Error`;
/** The fields that only a program writes: a level, `sshd[400]`, and a logger's dotted name. */
const SURE_FIELD = String.raw`\[ ?(?:\w{0,20}:)?(?:${ANY_LEVEL}) {0,3}\]|(?:${ANY_LEVEL})\b|[\w./()@-]{1,60}\[\d{1,8}\]|(?:[a-z]{1,20}\.){2,9}[A-Z][\w$]{1,60}`;
/** Those that a chat may have too: a number, a thread in brackets. */
const matchField = matcher(String.raw`[\] ,:|\t-]{1,12}(?:${SURE_FIELD}|\d{1,8}\b(?= )|\[[a-z][\w:#/-]{0,60}\])`);
const matchSureField = matcher(String.raw`[\] ,:|\t-]{1,12}(?:${SURE_FIELD})`);
/** RFC 3164: a host, and a program with a colon. */
const matchHost = matcher(/ [\w.-]{1,80}(?= (?:[\w./()@-]{1,60}\[\d{1,8}\]|[a-z][\w./()-]{0,60}|CRON): )/);
const matchProgram = matcher(/ [\w./()@-]{1,60}(?:\[\d{1,8}\])?/);
const matchLeadingLevel = matcher(String.raw`\[?(?:${LEVEL}) {0,3}[\]: ]|(?:time|ts|level)=`);
const matchRequest = matcher(/\] "[A-Z]{3,7} /);
const MOST_FIELDS = 8;

/**
 * Whether the line is a log's record. If so, the fields at its head are added to `structure`. A host's name is not among
 * them, as it may be a person's. `stamp` is the line's first time stamp.
 */
export function readLogHead(text: string, start: number, stamp: Span | undefined, structure: Span[]): boolean {
  let isLog = matchLeadingLevel(text, start) > 0;
  if (!stamp) return isLog;
  if (matchRequest(text, stamp.end) > 0) return true;
  if (!isLog && stamp.start - start > '<134>1 '.length) return false;
  let [from, end] = [stamp.end, stamp.end];
  const hostEnd = matchSureField(text, end) < 0 ? matchHost(text, end) : -1;
  if (hostEnd > 0) [from, end, isLog] = [hostEnd, matchProgram(text, hostEnd), true];
  for (let count = 0, next; count < MOST_FIELDS && (next = matchField(text, end)) > 0; count++, end = next) {
    isLog ||= matchSureField(text, end) > 0;
  }
  if (isLog && from < end) structure.push({ start: from, end });
  return isLog;
}
