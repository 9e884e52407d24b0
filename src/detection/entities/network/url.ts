import { defineEntity } from '../define-entity';
import { asWritten } from '../forms';
import type { Rule, Search } from '../rules';
import { backMatcher, codeAt, codesOf } from '../rules/matching';
import { isPersonalUrl, SOCIAL_HOSTS } from './personal-url';

const ENDS_URL = new Uint8Array(128).fill(1, 0, 33);
for (const character of '"<>\\^`{|}') ENDS_URL[character.charCodeAt(0)] = 1;
const TRAILING = codesOf(".,;:!?'*_");

/** Where the URL ends: before a bracket that it did not open, and before the sentence's punctuation. */
function endOfUrl(text: string, from: number): number {
  let end = from;
  for (let depth = 0; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code < 128 ? ENDS_URL[code] : code < 0xc0 || code >= 0x2000) break;
    if (code === 40 || code === 91) depth++;
    else if ((code === 41 || code === 93) && --depth < 0) break;
  }
  while (end > from && TRAILING.has(text.charCodeAt(end - 1))) end--;
  return end;
}

function offer(search: Search, start: number, rest: number): number {
  const end = endOfUrl(search.text, rest);
  if (end === rest) return 0;
  const value = search.text.slice(start, end);
  search.report(start, end, 0.9, !isPersonalUrl(value));
  return end;
}

const matchScheme = backMatcher('https?|s?ftps?|wss?', 'i');

const link: Rule = {
  on: { literals: ['://', 'www.', 'WWW.', ...SOCIAL_HOSTS.map((site) => `${site}/`)] },
  find(search, start, end) {
    const first = codeAt(search.text, start);
    if (first !== 58) return codeAt(search.text, start - 1) === 64 ? 0 : offer(search, start, end);
    const scheme = matchScheme(search.text, start);
    return scheme < 0 ? 0 : offer(search, scheme, end);
  },
};

export const url = defineEntity({
  name: 'url',
  prefix: 'u',
  category: 'network',
  level: 2,
  label: 'URL',
  description:
    'A web link. One with no user name, profile path, personal parameter or other value in it counts as impersonal.',
  container: true,
  canonical: asWritten,
  rules: [link],
  examples: [
    'See «https://example.com/a?b=1#c», «www.example.org/x» or («http://example.com/wiki/A_(b)»).',
    '[docs](«https://example.com/docs») <a href="«https://example.com/»">',
    'Find me at «linkedin.com/in/jo-ann-1b2».',
    '请看«https://example.com/a»然后',
  ],
  nearMisses: [{ text: 'Open main.py, then http:// and user.profile.name', why: 'no links' }],
});
