import { CoatcheckError, invalidInput } from '../common';
import { SearchTooCostly } from '../common/regex/regex-search';
import { cutOut, isCovered } from '../common/span';
import { splitsPair } from '../common/text/offsets';
import type { Pace, Piece } from '../common/text/pieces';
import type { Detector, Finding, ScanHints, ScanInput, ScannedPiece } from './detector';
import { CUSTOM_DETECTOR, DetectorFault } from './detector';
import { askedOfTurns } from './dialogue/answers';
import { languageOfText, type Locale } from './languages/locale';
import { addJsonSecrets } from './json-secrets';
import { keyAmong } from './names/rules/fields';
import { scanInSlices } from './scan-in-slices';
import { unwrap, type View } from './unwrap';

export type { ScannedPiece };

export interface ScanOptions extends Locale, Pick<ScanHints, 'asked' | 'isByModel' | 'named'> {
  readonly detectors: readonly Detector[];
  readonly threshold: number;
  /** With it, the pieces are scanned in slices, and the time limit is each slice's. */
  readonly pace?: Pace;
}

const detectionFailed = (id: string, how: string): CoatcheckError =>
  new CoatcheckError('GUARDAI_DETECTION_FAILED', `The detector ${id} ${how}, so the text was not checked.`);

const TIMED_OUT = 'ran past limits.detection_ms';
const TOO_COSTLY = 'has a pattern that takes too many steps on this text';

/** Runs detectors over the pieces of a call. If one fails, the call fails. */
export class Detection {
  constructor(
    readonly detectors: readonly Detector[],
    private readonly timeLimitMs: number,
  ) {}

  /** The detectors with these ids, and the `required` ones besides. With no ids, all of them. */
  select(ids: readonly string[] | undefined, required: readonly string[] = []): readonly Detector[] {
    if (!ids) return this.detectors;
    const unknown = ids.findIndex((id) => id !== CUSTOM_DETECTOR && !this.detectors.some((each) => each.id === id));
    if (unknown >= 0) {
      const known = this.detectors.map(({ id }) => id).join(', ');
      throw invalidInput(`detectors[${unknown}] is not a known detector. There are: ${known}.`);
    }
    return this.detectors.filter(({ id }) => ids.includes(id) || required.includes(id));
  }

  /** `read` is a text whose language has been detected already. */
  async scan(
    pieces: readonly Piece[],
    options: ScanOptions,
    read?: { text: string; language?: string },
  ): Promise<ScannedPiece[]> {
    const asked = options.isByModel ? undefined : askedOfTurns(pieces, options.asked);
    const scanEach = (some: readonly Piece[]): Promise<ScannedPiece[]> => this.scanEach(some, options, asked, read);
    const scanned = await (options.pace ? scanInSlices(pieces, scanEach, options.pace) : scanEach(pieces));
    if (options.detectors.some(({ id }) => id === 'builtin-regex')) addJsonSecrets(scanned, pieces, options.threshold);
    return scanned;
  }

  private async scanEach(
    pieces: readonly Piece[],
    options: ScanOptions,
    asked?: ReadonlyMap<Piece, readonly string[]>,
    read?: { text: string; language?: string },
  ): Promise<ScannedPiece[]> {
    const deadline = performance.now() + this.timeLimitMs;
    const { country, threshold, isByModel, named } = options;
    const inputs: ScanInput[] = [];
    // Records repeat their keys, so each key is scanned once.
    const keys = new Map<string, { views: View[]; first: number }>();
    const prepared = pieces.map((piece) => {
      const { text, parentKey, leaf } = piece;
      const seen = leaf?.kind === 'key' ? keys.get(text) : undefined;
      if (seen) return seen;
      const views = unwrap(text);
      const input = { views, first: inputs.length };
      // Each piece has its own language, so that what is found in it does not depend on the others.
      const language = options.language ?? languageOfText(views[0]!.text, read) ?? 'en';
      for (const view of views) {
        const [key, { layout }] = [view.keyWithin(keyOf(piece)), view];
        const hints = {
          language,
          country,
          threshold,
          key,
          parentKey,
          asked: asked?.get(piece),
          isByModel,
          named,
          layout,
        };
        inputs.push({ text: view.text, hints });
      }
      if (leaf?.kind === 'key') keys.set(text, input);
      return input;
    });

    const results: Finding[][][] = [];
    for (const detector of options.detectors) results.push(await run(detector, inputs, deadline));

    return pieces.map((piece, i) => {
      const { views, first } = prepared[i]!;
      const findings: Finding[] = [];
      options.detectors.forEach(({ kind }, d) => {
        views.forEach((view, v) => {
          const found = results[d]![first + v]!;
          for (const finding of kind === 'ner' ? inContent(view, found) : found) {
            if (finding.confidence >= threshold) addTo(findings, piece, view, finding);
          }
        });
      });
      return { piece, views, findings };
    });
  }
}

/** A record has a few keys. An object with more is a table of its own. */
const MOST_SIBLINGS = 40;

const keyOf = ({ key, leaf }: Piece): string | undefined =>
  key && keyAmong(key, () => leaf?.node.parent?.keys?.slice(0, MOST_SIBLINGS).map(({ text }) => text) ?? []);

/** A tagger's names count only where the view has words: not in its structure, and not in what another view decodes. */
function inContent({ text, layout, encoded }: View, names: readonly Finding[]): readonly Finding[] {
  if (names.length === 0) return names;
  const isWords = (name: Finding): boolean => /\p{L}/u.test(text.slice(name.start, name.end));
  return cutOut(text, names, layout.structure).filter((name) => !isCovered(encoded, name) && isWords(name));
}

/** Adds what was found in one view of a piece to the findings of the piece. */
export function addTo(findings: Finding[], piece: Piece, view: View, finding: Finding): void {
  for (const part of view.toSource(finding)) findings.push(fitted(piece, part));
}

/** A number is replaced whole or not at all, and no character is cut in half. */
export function fitted(piece: Piece, finding: Finding): Finding {
  const { text, leaf } = piece;
  if (leaf?.kind === 'number') return { ...finding, start: 0, end: text.length };
  const start = finding.start - Number(splitsPair(text, finding.start));
  const end = finding.end + Number(splitsPair(text, finding.end));
  return start === finding.start && end === finding.end ? finding : { ...finding, start, end };
}

async function run(detector: Detector, inputs: readonly ScanInput[], deadline: number): Promise<Finding[][]> {
  let timer: NodeJS.Timeout | undefined;
  let result: Finding[][] | undefined;
  try {
    const pending = detector.detect(inputs, deadline);
    if (Array.isArray(pending)) result = pending;
    else {
      const late = new Promise<undefined>(
        (done) => (timer = setTimeout(done, deadline - performance.now(), undefined)),
      );
      result = await Promise.race([pending, late]);
    }
  } catch (error) {
    if (performance.now() > deadline) throw detectionFailed(detector.id, TIMED_OUT);
    if (error instanceof SearchTooCostly) throw detectionFailed(detector.id, TOO_COSTLY);
    // Any other cause is dropped: its message may quote the text.
    throw detectionFailed(detector.id, error instanceof DetectorFault ? error.message : 'failed');
  } finally {
    clearTimeout(timer);
  }
  if (!result || performance.now() > deadline) throw detectionFailed(detector.id, TIMED_OUT);
  const fits = (findings: Finding[], i: number): boolean =>
    findings.every(({ start, end }) => start >= 0 && start < end && end <= inputs[i]!.text.length);
  if (result.length !== inputs.length || !result.every(fits)) throw detectionFailed(detector.id, 'gave a wrong answer');
  return result;
}
