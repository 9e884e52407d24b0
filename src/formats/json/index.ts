/* eslint-disable @typescript-eslint/no-require-imports -- a parser loads when it is first needed */
import type { FileInput, Format } from '../format';
import { isCalled } from '../shared/encoding/name-hint';
import type * as Json from './open-json';

const COMMENTS = /\/\/.*|\/\*[^*]{0,2000}\*\//g;
/** `[2024-03-01] started`, `[1] See` and `{{person:p_001}}` are not JSON. */
const JSON_START = /^[\s[]*(?:\{\s*["}]|\[\s*(?:["\]]|(?:-?[\d.]+|true|false|null)\s*(?:,|\]\s*$)))/;
const START_LENGTH = 4096;

export const formats: readonly Format[] = [
  {
    recognises(file: FileInput, text: string | undefined): boolean {
      const start = text?.slice(0, START_LENGTH).replace(COMMENTS, '') ?? '';
      return JSON_START.test(start) || (/^\s*["[{]/.test(start) && isCalled(file, 'json', 'jsonl'));
    },
    load: () => Promise.resolve((require('./open-json') as typeof Json).openJson),
  },
];
