import { randomUUID } from 'node:crypto';
import { tooLarge } from '../errors';
import { applyEdits, type Edit } from '../span';
import { scanJson } from './json-scan';

// Stands in front of a number's digits while they pass through `JSON` as a string. No caller can know it.
const MARK = randomUUID();
const MARKED_NUMBER = new RegExp(`"${MARK}([^"]+)"`, 'g');
const LONG_NUMBER = /(?:^|[[:,])\s{0,200}-?(?:[\d.]{16}|[\d.]{1,16}[eE][+-]?\d{3})/;

let marksWritten = 0;

/** A JSON number that a double would round. */
export class ExactNumber {
  constructor(readonly digits: string) {}

  toJSON(): string {
    marksWritten++;
    return MARK + this.digits;
  }
}

/** Refuses a value that nests deeper than the limit, which a cyclic one does too. `slack` allows for an envelope. */
export function assertJsonDepth(value: unknown, limit: number, slack = 0): void {
  const descend = (node: unknown, levelsLeft: number): void => {
    if (typeof node !== 'object' || node === null || node instanceof ExactNumber) return;
    if (levelsLeft === 0) throw tooLarge('The nesting of the JSON', 'json_depth', limit);
    for (const child of Object.values(node)) descend(child, levelsLeft - 1);
  };
  descend(value, limit + slack);
}

/** Most requests are a few strings, whose text then needs no search for numbers. */
const isFlatWithoutNumbers = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && Object.values(value).every((each) => typeof each === 'string');

/** `JSON.parse`, but long numbers keep their digits. `check` sees the value before anything recurses into it. */
export function parseJson(json: string, check?: (value: unknown) => void): unknown {
  const value: unknown = JSON.parse(json);
  check?.(value);
  if (isFlatWithoutNumbers(value) || !LONG_NUMBER.test(json)) return value;
  const edits: Edit[] = [];
  for (const { kind, start, end, text } of scanJson(json)) {
    const isRounded = kind === 'number' && LONG_NUMBER.test(text) && String(Number(text)) !== text;
    if (isRounded) edits.push({ start, end, text: `"${MARK}${text}"` });
  }
  if (edits.length === 0) return value;
  return JSON.parse(applyEdits(json, edits), (_key, item: unknown) =>
    typeof item === 'string' && item.startsWith(MARK) ? new ExactNumber(item.slice(MARK.length)) : item,
  );
}

/** `JSON.stringify` for what `parseJson` gives. */
export function stringifyJson(value: unknown): string {
  const marksBefore = marksWritten;
  const json = JSON.stringify(value);
  return marksWritten === marksBefore ? json : json.replace(MARKED_NUMBER, '$1');
}
