import type { Session } from '../session/session';
import { spanConverter, type SpanUnit } from '../text/offsets';
import type { Edit, Span } from '../text/span';
import { protect, type Protection, type ProtectionJob } from '../transform/protect';
import type { FileSource } from './file-source';
import type { FileEntity } from './files.schema';
import type { HeldFile } from './reading/file-reader';

/** The `path` of what was found in the file's name. Its span counts within the name. */
const NAME_PATH = '/file/name';

const extentOf = ({ size, links }: Session): number => size + links.length;

/** What makes one file safe in one state of a session. */
export class FileProtection {
  readonly protection: Protection;
  readonly edits: readonly Edit[];
  readonly name: string;
  private readonly extent: number;

  constructor(job: ProtectionJob, source: FileSource, session: Session) {
    const whole = protect({ ...job, spanUnit: 'utf16' }, session);
    const { text, edits, name } = source.part(whole.text, whole.edits!);
    this.protection = { ...whole, text };
    this.edits = edits;
    this.name = name;
    this.extent = extentOf(session);
  }

  /** Sessions only grow, so one of the same size has not changed. */
  holdsIn(latest: Session): boolean {
    return extentOf(latest) === this.extent;
  }

  /** Call it before `placeAll`, which changes the spans. */
  async addBoxes(file: HeldFile): Promise<void> {
    if (!file.content.hasBoxes) return;
    const entities: FileEntity[] = this.protection.entities;
    const found = await file.boxesOf(entities.map(({ span }) => [span.start, span.end]));
    found.forEach((boxes, i) => boxes && (entities[i]!.boxes = boxes));
  }
}

/** Turns UTF-16 spans of the whole source into spans of the text or of the name, in `unit`. */
export function placeAll(
  found: { span: Span; path?: string }[],
  { whole, nameStart }: FileSource,
  unit?: SpanUnit,
): void {
  const inText = spanConverter(whole.text, unit ?? 'codepoint');
  const inName = spanConverter(whole.text.slice(nameStart), unit ?? 'codepoint');
  for (const each of found) {
    const { start, end } = each.span;
    if (start < nameStart) each.span = inText(each.span);
    else Object.assign(each, { span: inName({ start: start - nameStart, end: end - nameStart }), path: NAME_PATH });
  }
}
