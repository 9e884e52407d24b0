import { languageOf } from '.';
import { invalidInput } from '../../common';
import type { Piece } from '../../common/text/pieces';
import { detectLanguage } from './identify';

export interface Locale {
  readonly language?: string;
  readonly country?: string;
}

const LANGUAGE_TAG = /^([a-z]{2,3})(?:[-_][a-z]{4})?(?:[-_](?:([a-z]{2})|\d{3}))?$/i;
const MIN_SAMPLE = 12;
const MAX_SAMPLES = 8;

const isNamed = (type: 'language' | 'region', code: string): boolean =>
  new Intl.DisplayNames('en', { type, fallback: 'none' }).of(code) !== undefined;

function parseTag(tag: string | undefined, field: string): Locale {
  if (tag === undefined || tag === 'auto') return {};
  if (field === 'locale' && /^[A-Z]{2}$/.test(tag) && isNamed('region', tag)) return { country: tag };
  const [, written, country] = LANGUAGE_TAG.exec(tag) ?? [];
  const language = written?.toLowerCase();
  if (!language || !(languageOf(language) || isNamed('language', language))) {
    throw invalidInput(`${field} must be a language tag, such as "de" or "de-AT", or "auto".`);
  }
  return { language, country: country?.toUpperCase() };
}

/** What a request says of its language and country. */
export function localeOf(request: { language?: string; locale?: string }): Locale {
  const language = parseTag(request.language, 'language');
  const locale = parseTag(request.locale, 'locale');
  return { language: language.language ?? locale.language, country: locale.country ?? language.country };
}

export function languageOfText(text: string, read?: { text: string; language?: string }): string | undefined {
  if (text.length < MIN_SAMPLE) return undefined;
  return read?.text === text ? read.language : detectLanguage(text);
}

/** The text that sets a call's language and tone: the last that shows a language, since in a chat that is the user's. */
export function languageSample(pieces: readonly Piece[]): { text: string; language?: string } {
  for (let i = pieces.length - 1, samples = 0; i >= 0 && samples < MAX_SAMPLES; i--) {
    const { text, leaf } = pieces[i]!;
    if (pieces.length > 1 && (leaf?.kind === 'key' || !text.includes(' '))) continue;
    samples++;
    const language = detectLanguage(text);
    if (language) return { text, language };
  }
  const text = pieces.at(-1)?.text ?? '';
  return { text, language: pieces.length > 1 ? languageOfText(text) : undefined };
}
