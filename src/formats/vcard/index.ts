/* eslint-disable @typescript-eslint/no-require-imports -- a parser loads when it is first needed */
import type { Format } from '../format';
import type * as Card from './open-vcard';

export const formats: readonly Format[] = [
  {
    recognises: (_file, text) => text !== undefined && /^\s*BEGIN:V(?:CARD|CALENDAR)\r?\n/.test(text),
    load: () => Promise.resolve((require('./open-vcard') as typeof Card).openCard),
  },
];
