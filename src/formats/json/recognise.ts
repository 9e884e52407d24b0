import { isCalled, type FileInput } from '../format';

const COMMENTS = /\/\/.*|\/\*[^*]{0,2000}\*\//g;
/** `[2024-03-01] started`, `[1] See` and `{{person:p_001}}` are not JSON. */
const JSON_START = /^[\s[]*(?:\{\s*["}]|\[\s*(?:["\]]|(?:-?[\d.]+|true|false|null)\s*(?:,|\]\s*$)))/;
const START_LENGTH = 4096;

export function isJson(file: FileInput, text: string | undefined): boolean {
  const start = text?.slice(0, START_LENGTH).replace(COMMENTS, '') ?? '';
  return JSON_START.test(start) || (/^\s*["[{]/.test(start) && isCalled(file, 'json', 'jsonl'));
}
