import { firstEndingAfter, overlaps, type Edit } from '../../common/span';
import { edited } from '../../common/text/normalise';
import type { Finding, Scan, ScanHints } from '../detector';
import { spokenNumbers } from '../languages/spoken-numbers';

/** Nobody reads out this many digits, unless they stand for someone or something. */
const FEWEST_UNLABELLED = 7;
const UNLABELLED = { type: 'phone', confidence: 0.5, detector: 'builtin-regex' };

/** "One, two, three…", "ten, twenty, thirty…", and countdowns. */
const COUNTING = [1, 2, 5, 10]
  .map((step) => Array.from({ length: 31 }, (_, i) => i * step))
  .flatMap((numbers) => [numbers.join(''), numbers.toReversed().join('')])
  .join(' ');

/** A shorter series may be a weak PIN, or a sample number. */
const countsPastNine = ({ text }: Edit): boolean => text.length > 10 && COUNTING.includes(text);

const speaksForItself = ({ text }: Edit): boolean => text.length >= FEWEST_UNLABELLED && !COUNTING.includes(text);

/** Finds the values that a transcript has in words, by a second scan with their digits in their place. */
export function findSpokenValues(text: string, hints: ScanHints, scan: Scan): Finding[] {
  const numbers = spokenNumbers(text).filter((number) => !countsPastNine(number));
  if (numbers.length === 0) return [];
  const inFigures = edited(text, numbers);
  const findings = scan(inFigures.text, hints)
    .map((finding) => inFigures.toSource(finding))
    .filter((finding) => {
      const number = numbers[firstEndingAfter(numbers, finding.start)];
      return number !== undefined && overlaps(number, finding);
    });
  return findings.concat(numbers.filter(speaksForItself).map(({ start, end }) => ({ ...UNLABELLED, start, end })));
}
