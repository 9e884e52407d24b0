import { addDumpedValues } from './sql';
import type { TableCell } from './tables';

const PERSON = ['surname', 'given name', 'middle name'];

const VCARD_LINE = /^((?:item\d{1,3}\.)?(N|FN|NICKNAME|ORG|ADR)(?:;[^:\r\n]{0,200})?:)(.*)/gm;
/** What the parts of each property hold, in their order between the semicolons. */
const VCARD_PARTS: Readonly<Record<string, readonly string[]>> = {
  N: PERSON,
  FN: ['full name'],
  NICKNAME: ['nickname'],
  ORG: ['company'],
  ADR: ['address', 'address', 'street address', 'city', 'region', 'postal code'],
};

/** Adds the parts of a value that starts at `from`, each under its header. */
function addParts(value: string, from: number, joint: string, headers: readonly string[], cells: TableCell[]): void {
  let start = from;
  value.split(joint, headers.length).forEach(({ length }, i) => {
    if (length > 0) cells.push({ start, end: start + length, header: headers[i]! });
    start += length + 1;
  });
}

function addVcardValues(text: string, cells: TableCell[]): void {
  for (const match of text.matchAll(VCARD_LINE)) {
    addParts(match[3]!, match.index + match[1]!.length, ';', VCARD_PARTS[match[2]!]!, cells);
  }
}

const HL7_SEGMENT = /^(PID|NK1)\|.*/gm;
const ADDRESS = ['street address', 'address', 'city', 'region', 'postal code'];
/** What the components of each field hold, by the field's number (HL7 version 2, chapter 3). */
const HL7_FIELDS: Readonly<Record<string, Readonly<Record<number, readonly string[]>>>> = {
  PID: {
    2: ['patient id'],
    3: ['patient id'],
    5: PERSON,
    6: PERSON,
    7: ['date of birth'],
    9: PERSON,
    11: ADDRESS,
    13: ['phone'],
    14: ['phone'],
    18: ['patient id'],
    19: ['ssn'],
    20: ["driver's license"],
  },
  NK1: { 2: PERSON, 4: ADDRESS, 5: ['phone'], 6: ['phone'] },
};

function addHl7Values(text: string, cells: TableCell[]): void {
  for (const match of text.matchAll(HL7_SEGMENT)) {
    let start = match.index;
    match[0].split('|').forEach((field, number) => {
      // A tilde repeats a field.
      for (const value of field.split('~')) {
        addParts(value, start, '^', HL7_FIELDS[match[1]!]![number] ?? [], cells);
        start += value.length + 1;
      }
    });
  }
}

const XML_ELEMENT = /(<(?:\w{1,20}:)?([A-Za-z][\w.-]{2,40})>)([^<>\r\n]{1,200})(?=<\/)/g;

function addElementValues(text: string, cells: TableCell[]): void {
  for (const { 0: element, 1: tag, 2: header, index } of text.matchAll(XML_ELEMENT)) {
    cells.push({ start: index + tag!.length, end: index + element.length, header: header! });
  }
}

/** The values of SQL dumps, vCards, HL7 messages and XML, each with the name that its record gives it. */
export function recordCells(text: string): TableCell[] {
  const cells: TableCell[] = [];
  addDumpedValues(text, cells);
  if (text.includes('BEGIN:VCARD')) addVcardValues(text, cells);
  if (text.includes('PID|')) addHl7Values(text, cells);
  if (text.includes('</')) addElementValues(text, cells);
  return cells;
}
