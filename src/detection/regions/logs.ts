import type { Span } from '../../common';
import { backMatcher, codeAt, isDigit, matcher } from '../entities/rules/matching';

// Programs write these in English, whatever the language of the machine's users.
const WEEKDAY = '(?:Mon|Tues?|Wed(?:nes)?|Thu(?:rs)?|Fri|Sat(?:ur)?|Sun)(?:day)?';
const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)';
const DATE = [
  String.raw`${MONTH}[ -]{1,2}\d\d?(?:,? \d{4}|-\d{4})?`,
  String.raw`\d\d?[ /-]${MONTH}(?:[ /-]\d{2,4})?`,
  String.raw`\d{4}[./-](?:\d\d?|${MONTH})[./-]\d\d?`,
  String.raw`(?<!\d[./-])[0-3]?\d[./-][0-3]?\d(?:[./-]\d{2,4})?`,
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
const skipToField = matcher(/[\] ,:|\t-]{1,12}/);
const matchSureField = matcher(SURE_FIELD);
/** A number, or a thread in brackets. Either may be somebody's, and a chat may have them too. */
const matchOtherField = matcher(/\d{1,8}\b(?= )|\[[\w:#/. -]{1,60}\]/);
/** RFC 3164: a host, and a program with a colon. */
const matchHost = matcher(/[\w.-]{1,80} (?=(?:[\w./()@-]{1,60}\[\d{1,8}\]|[a-z][\w./()-]{0,60}|CRON): )/);
const matchProgram = matcher(/[\w./()@-]{1,60}(?:\[\d{1,8}\])?/);
/** A level, a record of keys and values, or the seconds since the kernel started. */
const matchRecordStart = matcher(String.raw`\[?(?:${LEVEL}) {0,3}[\]: ]|(?:time|ts|level)=|\[ {0,6}\d{1,7}\.\d{6}\]`);
const matchBeforeStamp = matcher(/(?:<\d{1,3}>\d? ?|[a-z][\w.-]{0,40} {1,8}(?:\| )?)?\[?/);
/** A message in lower case after the seconds. A speaker has a colon. */
const matchMessage = matcher(/(?<=:\d\d:\d\d[\d.,Z]{0,10})\]?:? [a-z][\w-]{1,40} /);
const matchHexDump = matcher(/(?:0x)?[\da-f]{4,16}:?(?: {1,2}(?:[\da-f]{2}){1,2}\b){8,32}/i);
const MOST_FIELDS = 8;

/**
 * Whether the line is a log's record or a hex dump. If so, its fields are added to `structure`. A host's name is not
 * among them, as it may be a person's. `stamp` is the line's first time stamp.
 */
export function readLogLine(text: string, start: number, stamp: Span | undefined, structure: Span[]): boolean {
  const dumpEnd = matchHexDump(text, start);
  if (dumpEnd > 0) structure.push({ start, end: dumpEnd });
  let isLog = dumpEnd > 0 || matchRecordStart(text, start) > 0;
  if (!stamp) return isLog;
  if (!isLog && stamp.start > matchBeforeStamp(text, start)) return text.startsWith('] "', stamp.end);
  isLog ||= matchMessage(text, stamp.end) > 0;
  for (let count = 0, at = stamp.end; count < MOST_FIELDS && (at = skipToField(text, at)) > 0; count++) {
    const program = count === 0 && matchSureField(text, at) < 0 ? matchHost(text, at) : -1;
    const end = program > 0 ? matchProgram(text, program) : matchSureField(text, at);
    if (end > 0) structure.push({ start: Math.max(at, program), end });
    isLog ||= end > 0;
    if ((at = end > 0 ? end : matchOtherField(text, at)) < 0) break;
  }
  return isLog;
}
