import { compileLinearRegex } from '../../../common/regex/linear-regex';

/** From here on, a run of letters or digits is no ordinary word or number. */
const LONGEST_ORDINARY = 19;

const ofEachLength = (text: string): string =>
  Array.from({ length: LONGEST_ORDINARY }, (_, i) => text.slice(0, i + 1)).join(' ; ');

const WORDS = `${ofEachLength('internationalisation')} ; a well-known, long-term, up-to-date e-mail and/or follow-up
  for the full-time part-time check-in of one-time-use day-to-day work, e.g. face-to-face in New York`;

const ORDINARY: Readonly<Record<string, string>> = {
  'any number': `${ofEachLength('73829105647382910564')} ; 1,234 ; 12,345 ; 1,234,567 ; 1.234.567 ; 12 345 ; 3.14 ; 3.14159
    ; 1.2.3 ; 10-20 ; 100-200 ; 1-5 ; 1/2 ; 24/7 ; 50% ; 5% ; #1 ; #12 ; (1) ; -5 ; -20`,
  'ordinary words': `${WORDS} ; ${WORDS.toUpperCase()} ; ${WORDS.replace(/\b[a-z]/g, (first) => first.toUpperCase())}
    ; A4 ; Q3 ; B12 ; MP3 ; B2B ; 3rd ; 21st ; 5kg ; 10km ; 64GB ; COVID-19 ; top-10 ; 1990s ; 30-day 
    ; page 7 ; room 12 ; Room 101 ; python3 ; html5 ; utf8 ; F-16`,
  'dates and times': `2024-03-15 ; 2024/03/15 ; 2024.03.15 ; 15.03.2024 ; 15.03.24 ; 03/15/2024 ; 3/5/2024 ; 03/15/24
    ; 15-03-2024 ; 15-03-24 ; 15-Mar-2024 ; 15 March 2024 ; 5 May 2024 ; March 15, 2024 ; in 2024 ; 2023-2024
    ; 2023/2024 ; 2023/24 ; 10:30 ; 9:30 ; 10:30:15 ; 10am ; 9am`,
  prices: `$5 ; $25 ; $250 ; $2500 ; €5 ; €25 ; €250 ; £25 ; £250 ; 9.99 ; 19.99 ; 199.99 ; 1999.99 ; 9,99 ; 19,99 ; 199,99
    ; $9.99 ; $19.99 ; $199.99 ; €19.99 ; $1,299.00 ; EUR 25 ; EUR 250 ; USD 2500 ; USD 25000 ; 25 EUR ; 250 EUR ; 2500 USD`,
  'phone numbers': `415-555-0132 ; 1-800-555-0132 ; (415) 555-0132 ; 415.555.0132 ; 415 555 0132 ; +1 415 555 0132
    ; +1-415-555-0132 ; +14155550132 ; +442079460958 ; +4915123456789 ; +44 20 7946 0958 ; 020 7946 0958 ; 07700 900123
    ; 030 1234567 ; 030 12345678 ; 0171 2345678 ; 030/1234567 ; 0171/2345678 ; 030-1234567 ; 0171-2345678 ; 01 23 45 67 89`,
};

/** The kind of everyday text in which the pattern finds something, if there is one. */
export function proseFoundBy(pattern: string): string | undefined {
  const anywhere = compileLinearRegex(`(?s:.*)(?:${pattern})(?s:.*)`);
  return Object.entries(ORDINARY).find(([, text]) => anywhere.matchesWhole(text))?.[0];
}
