import type { Format } from './format';
import { formats as html } from './html';
import { formats as image } from './image';
import { formats as json } from './json';
import { formats as mail } from './mail';
import { formats as office } from './office';
import { formats as pdf } from './pdf';
import { formats as text } from './text';
import { formats as card } from './vcard';

/** The first that recognises a file reads it, so plain text comes last. */
export const FORMATS: readonly Format[] = [...pdf, ...image, ...office, ...card, ...mail, ...html, ...json, ...text];
