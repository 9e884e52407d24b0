import type { Format } from '../format';
import { imageKind } from './kinds';
import type * as Image from './open-image';

export const formats: readonly Format[] = [
  {
    recognises: ({ bytes }) => imageKind(bytes) !== undefined,
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- sharp and Tesseract load with the first image
    load: () => Promise.resolve((require('./open-image') as typeof Image).openImage),
  },
];
