import { firstEndingAfter, overlaps, type Edit } from '../common/span';
import { edited } from '../common/text/normalise';
import type { Detector, Finding, Scan, ScanHints } from './detector';
import { addAnswers } from './dialogue/answers';
import { BUILTIN_ENTITIES, builtinTypes } from './entities/catalogue';
import { spokenNumbers } from './languages/spoken-numbers';
import { NAME_TYPES } from './merge';
import { filterOf } from './names/filters';
import { namesInPaths, scanNames } from './names/rules';
import { loadTagger } from './names/tagger';
import { createPatternScan, type PatternScan } from './patterns';
import { Layout } from './regions';
import { outsideStructure } from './regions/outside-structure';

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
  const findings = scan(inFigures.text, { ...hints, layout: undefined })
    .map((finding) => inFigures.toSource(finding))
    .filter((finding) => {
      const number = numbers[firstEndingAfter(numbers, finding.start)];
      return number !== undefined && overlaps(number, finding);
    });
  return findings.concat(numbers.filter(speaksForItself).map(({ start, end }) => ({ ...UNLABELLED, start, end })));
}

/** Scans are linear and cannot be interrupted, so the deadline is looked at between texts. */
function inTurn(scan: Scan): Detector['detect'] {
  return (inputs, deadline) => {
    const findings = [];
    for (const { text, hints } of inputs) {
      if (findings.length % 64 === 63 && performance.now() > deadline) break;
      findings.push(scan(text, hints));
    }
    return findings;
  };
}

export function regexDetector(): Detector {
  const scanPatterns = createPatternScan();
  const scansOfNamed = new Map<string, PatternScan>();
  const scanFor = (type: string): PatternScan =>
    scansOfNamed.get(type) ??
    scansOfNamed.set(type, createPatternScan(BUILTIN_ENTITIES.filter(({ name }) => name === type))).get(type)!;
  const scanWritten: Scan = (text, hints) => {
    const { layout = new Layout(text) } = hints;
    const cells = layout.cells.slice();
    if (!hints.isByModel) addAnswers(text, hints.asked, cells);
    let findings = scanPatterns(text, hints, cells).concat(scanNames(text, hints, cells));
    for (const type of hints.named ?? []) findings = findings.concat(scanFor(type)(text, hints, cells));
    // A path holds names wherever it stands, also in a command.
    return outsideStructure(text, layout, findings).concat(namesInPaths(text, hints));
  };
  return {
    id: 'builtin-regex',
    kind: 'regex',
    entityTypes: builtinTypes.all.map(({ name }) => name),
    detect: inTurn((text, hints) => {
      const findings = scanWritten(text, hints);
      return hints.isByModel ? findings : findings.concat(findSpokenValues(text, hints, scanWritten));
    }),
  };
}

/** Throws if the model file is missing or damaged. */
export function nerDetector(modelPath?: string): Detector {
  const tag = loadTagger(modelPath);
  const scan: Scan = (text, hints) => {
    const { layout = new Layout(text) } = hints;
    const content = layout.content();
    return tag(content.text, hints)
      .map((name) => content.toSource(name))
      .filter((name) => !filterOf(name, text, layout, hints.key));
  };
  return { id: 'builtin-ner', kind: 'ner', entityTypes: [...NAME_TYPES], detect: inTurn(scan) };
}
