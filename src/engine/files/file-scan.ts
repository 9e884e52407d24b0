import type { Limits } from '../../common';
import type { Pace, Piece, SplitText } from '../../common/text/pieces';
import type { Finding, ScannedPiece } from '../../detection/detector';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { KnownValues } from '../../detection/repeats/known-values';
import { unwrap } from '../../detection/unwrap';
import { fieldsBetween } from '../../formats/packed';
import type { FileContent } from '../../formats/worker/file-reader';
import type { ProtectionJob } from '../transform/protect';
import { draftPiece } from '../transform/select-values';
import { FileSource } from './file-source';

const NUMBERS_EACH = 4;

/** What was found in some pieces, kept in a fraction of the memory that the objects take. */
export class PackedFindings {
  private readonly kinds: Finding[] = [];
  private readonly numbers: Int32Array;

  constructor(scanned: readonly ScannedPiece[]) {
    const places = new Map<string, number>();
    const numbers: number[] = [];
    for (const [i, { findings }] of scanned.entries()) {
      for (const finding of findings) {
        const kind = `${finding.type} ${finding.detector} ${finding.impersonal} ${finding.confidence}`;
        if (!places.has(kind)) places.set(kind, this.kinds.push(finding) - 1);
        numbers.push(i, places.get(kind)!, finding.start, finding.end);
      }
    }
    this.numbers = Int32Array.from(numbers);
  }

  /** `pieces` are equal to those that were scanned. */
  onto(pieces: readonly Piece[]): ScannedPiece[] {
    const { numbers, kinds } = this;
    let at = 0;
    return pieces.map((piece, i) => {
      const findings: Finding[] = [];
      for (; numbers[at] === i; at += NUMBERS_EACH) {
        const { type, confidence, detector, impersonal } = kinds[numbers[at + 1]!]!;
        findings.push({ type, start: numbers[at + 2]!, end: numbers[at + 3]!, confidence, detector, impersonal });
      }
      return { piece, views: unwrap(piece.text), findings };
    });
  }
}

// Few enough that a slice's objects die young, and enough that most documents are one slice.
const SLICE_FIELDS = 1500;

export interface ScannedSlice {
  /** Where it starts in the file's text. */
  readonly offset: number;
  readonly source: FileSource;
  readonly job: ProtectionJob;
}

/** What the detectors found in a file. A large table is too much to hold as pieces, so they exist a slice at a time. */
export class FileScan {
  readonly sliceCount: number;
  /** The texts that hold something like a token already. */
  readonly withTokens: { text: string }[] = [];
  detectionMs = 0;
  private readonly findings: PackedFindings[] = [];
  /** Those of the first slice hold for all. */
  private terms!: Pick<ProtectionJob, 'judge' | 'tone'>;
  private gathered?: KnownValues;

  constructor(
    readonly content: FileContent,
    private readonly name: string,
    private readonly limits: Limits,
    private readonly pace: Pace,
  ) {
    this.sliceCount = Math.max(1, Math.ceil(content.fields.numbers.length / 4 / SLICE_FIELDS));
  }

  get types(): TypeRegistry {
    return this.terms.judge.policy.types;
  }

  async run(scan: (source: SplitText) => Promise<ProtectionJob>): Promise<void> {
    const gathered = new KnownValues();
    for (let i = 0; i < this.sliceCount; i++) {
      const { whole, ownPieces } = this.sourceOf(i).source;
      // Apart, so that the name has no say in the file's language.
      const own = await scan({ ...whole, pieces: whole.pieces.slice(0, ownPieces) });
      const named = await scan({ ...whole, pieces: whole.pieces.slice(ownPieces) });
      if (i === 0) this.terms = { judge: own.judge, tone: own.tone };
      const scanned = own.scanned.concat(named.scanned);
      for (const each of scanned) {
        if (draftPiece(each, this.terms.judge, gathered).tokens.length > 0)
          this.withTokens.push({ text: each.piece.text });
      }
      this.findings.push(new PackedFindings(scanned));
      this.detectionMs += own.detectionMs;
      await this.pace();
    }
    this.gathered = gathered;
  }

  /** A value that was found in any slice is looked for in all of them, as are the `earlier` ones. */
  *slices(earlier: KnownValues): Generator<ScannedSlice> {
    const gathered = this.gathered ?? this.gatherAgain();
    // It is large, and seldom needed twice.
    this.gathered = undefined;
    for (const [i, findings] of this.findings.entries()) {
      const { offset, source } = this.sourceOf(i);
      const scanned = findings.onto(source.whole.pieces);
      const repeats = { earlier, gathered };
      yield {
        offset,
        source,
        job: { ...this.terms, source: source.whole, scanned, repeats, spanUnit: 'utf16', detectionMs: 0 },
      };
    }
  }

  private gatherAgain(): KnownValues {
    const gathered = new KnownValues();
    for (const [i, findings] of this.findings.entries()) {
      for (const each of findings.onto(this.sourceOf(i).source.whole.pieces))
        draftPiece(each, this.terms.judge, gathered);
    }
    return gathered;
  }

  /** The name goes with the last slice. */
  private sourceOf(i: number): Omit<ScannedSlice, 'job'> {
    const { offset, end, fields } = fieldsBetween(this.content.fields, i * SLICE_FIELDS, (i + 1) * SLICE_FIELDS);
    const slice = { text: this.content.text.slice(offset, end), fields };
    return { offset, source: new FileSource(slice, end === undefined ? this.name : '', this.limits, this.pace) };
  }
}
