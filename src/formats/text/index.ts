/* eslint-disable @typescript-eslint/no-require-imports -- a parser loads when it is first needed */
import type { Format } from '../format';
import type * as Xml from '../xml/open-xml';
import type * as Lines from './open-lines';

const XML_START = /^\s*<(?:[?!]|[\p{L}_][^\s<>/@]*[\s/>])/u;

export const formats: readonly Format[] = [
  {
    recognises: (_file, text) => text !== undefined && XML_START.test(text),
    load: () => Promise.resolve((require('../xml/open-xml') as typeof Xml).openXml),
  },
  {
    recognises: (_file, text) => text !== undefined,
    load: () => Promise.resolve((require('./open-lines') as typeof Lines).openLines),
  },
];
