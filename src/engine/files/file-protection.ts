import type { Pace } from '../../common/text/pieces';
import { joinEdits, packEdits, type PackedEdits } from '../../formats/packed';
import type { Session } from '../session/session';
import { SessionDraft } from '../session/session-draft';
import { SessionIndex } from '../session/session-index';
import { protect, type Protection } from '../transform/protect';
import type { EntityContext, TransformedEntity } from '../transform/transform.schema';
import type { FileScan, ScannedSlice } from './file-scan';
import type { FileEntity } from './files.schema';

/** The entities of one slice, kept small until the reply is made. Most differ only in their token and span. */
export class PackedEntities {
  private readonly kinds: TransformedEntity[] = [];
  private readonly tokens: (string | undefined)[];
  /** Three for each: its place in `kinds`, its start and its end. */
  private readonly numbers: Int32Array;

  constructor(entities: readonly TransformedEntity[], offset: number) {
    const places = new Map<string, number>();
    this.tokens = entities.map(({ token }) => token);
    this.numbers = new Int32Array(3 * entities.length);
    for (const [i, entity] of entities.entries()) {
      const { type, action, action_applied, protection_level, rule_matched, confidence, detector, span } = entity;
      const traits = [type, action, action_applied, protection_level, rule_matched, confidence, detector];
      const kind = `${traits.join(' ')} ${entity.metadata.gender}`;
      if (!places.has(kind)) places.set(kind, this.kinds.push(entity) - 1);
      this.numbers.set([places.get(kind)!, offset + span.start, offset + span.end], 3 * i);
    }
  }

  unpack(): TransformedEntity[] {
    const { kinds, numbers } = this;
    return this.tokens.map((token, i) => ({
      ...kinds[numbers[3 * i]!]!,
      token,
      span: { start: numbers[3 * i + 1]!, end: numbers[3 * i + 2]! },
    }));
  }
}

const extentOf = ({ size, links }: Session): number => size + links.length;

/** What makes one file safe in one state of a session. Its spans count UTF-16 units of the text and then the name. */
export class FileProtection implements Protection {
  text = '';
  name = '';
  readonly context: EntityContext[] = [];
  additions!: Protection['additions'];
  readonly detectionMs: number;
  transformMs = 0;
  private readonly sliceEdits: PackedEdits[] = [];
  private readonly sliceEntities: PackedEntities[] = [];
  private unpacked?: FileEntity[];
  private readonly extent: number;

  private constructor(
    private readonly scan: FileScan,
    session: Session,
  ) {
    this.extent = extentOf(session);
    this.detectionMs = scan.detectionMs;
  }

  static async of(scan: FileScan, session: Session, pace: Pace): Promise<FileProtection> {
    const protection = new FileProtection(scan, session);
    for (const steps = protection.steps(session); !steps.next().done;) await pace();
    return protection;
  }

  get entities(): FileEntity[] {
    return (this.unpacked ??= this.sliceEntities.splice(0).flatMap((each) => each.unpack()));
  }

  get packedEdits(): PackedEdits {
    return joinEdits(this.sliceEdits);
  }

  /** This, or what takes its place if the session has changed. Sessions only grow, so their size tells. */
  in(latest: Session): FileProtection {
    if (extentOf(latest) === this.extent) return this;
    const protection = new FileProtection(this.scan, latest);
    Array.from(protection.steps(latest));
    return protection;
  }

  /** Each slice is like a later turn of the session. */
  private *steps(session: Session): Generator<undefined> {
    const { scan } = this;
    const earlier = SessionIndex.of(session, scan.types).values;
    const draft = scan.sliceCount > 1 ? new SessionDraft(session) : undefined;
    draft?.reserveTokensOf(scan.withTokens);
    const described = new Map<string, EntityContext>();
    for (const slice of scan.slices(earlier)) {
      const protection = protect(slice.job, draft?.session ?? session);
      draft?.add(protection.additions);
      this.additions = protection.additions;
      this.take(slice, protection);
      for (const context of protection.context) {
        const first = described.get(context.token);
        if (!first) described.set(context.token, context);
        else if (context.belongs_to && context.belongs_to !== first.belongs_to) delete first.belongs_to;
      }
      yield;
    }
    for (const context of described.values()) this.context.push(context);
    if (draft) this.additions = draft.additions;
  }

  private take({ offset, source }: ScannedSlice, protection: Protection): void {
    const { text, edits, name } = source.part(protection.text, protection.edits!);
    this.text += text;
    this.name = name;
    this.sliceEdits.push(packEdits(edits, offset));
    this.transformMs += protection.transformMs;
    this.sliceEntities.push(new PackedEntities(protection.entities, offset));
  }
}
