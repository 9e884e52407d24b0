import { CoatcheckError, invalidInput, tooLarge, type Caller, type Limits } from '../../common';
import { splitFields, type Pace, type SplitText } from '../../common/text/pieces';
import { requestChecker } from '../../common/validation/request-checker';
import type { FileInput } from '../../formats/format';
import { newOrigins, OriginTable } from '../../formats/origins';
import { packEdits, unpackFields } from '../../formats/packed';
import type * as Reader from '../../formats/worker/file-reader';
import { RehydrateOptions } from '../rehydrate/rehydrate.schema';
import type { Rehydrator } from '../rehydrate/rehydrator';
import { refusalOf } from '../rehydrate/restoration';
import { NO_CONTENT } from '../session/session';
import { TransformOptions } from '../transform/transform.schema';
import type { TransformCall, Transformer } from '../transform/transformer';
import { FileProtection } from './file-protection';
import { FileScan } from './file-scan';
import { FileName, FileSource, placeAll } from './file-source';
import * as api from './files.schema';
import { paceUntil } from './time-limit';

const checkTransform = requestChecker(TransformOptions);
const checkTransformFile = requestChecker(api.TransformFileOptions);
const checkRehydrate = requestChecker(RehydrateOptions);

function assertImage({ mediaType }: Reader.FileContent): void {
  if (mediaType.startsWith('image/')) return;
  throw new CoatcheckError('GUARDAI_UNSUPPORTED_MEDIA', 'The file is not a PNG, JPEG, WebP or TIFF image.');
}

/** The spans must still count UTF-16 units. */
async function addBoxes(plan: FileProtection, held: Reader.HeldFile): Promise<void> {
  if (!held.content.hasBoxes) return;
  const { entities } = plan;
  const found = await held.boxesOf(entities.map(({ span }) => [span.start, span.end]));
  for (const [i, boxes] of found.entries()) if (boxes) entities[i]!.boxes = boxes;
}

const fileFields = (
  name: string,
  { mediaType }: Reader.FileContent,
  { bytes, removed }: Reader.WrittenFile,
): Pick<api.TransformFileResponse, 'file' | 'removed'> => ({
  file: { name, media_type: mediaType, base64: bytes.toString('base64') },
  removed,
});

/** Files in and out: the same kind of file comes back, with its values swapped for tokens or the other way round. */
export class Files {
  constructor(
    private readonly transformer: Transformer,
    private readonly rehydrator: Rehydrator,
    private readonly reader: Reader.FileReader,
    private readonly limits: Limits,
  ) {}

  /** The file is written before the session is saved, so a file that cannot be written leaves nothing behind. */
  async transform(caller: Caller, file: FileInput, options: unknown = {}): Promise<api.TransformFileResponse> {
    const { include_text: includesText, ...transformOptions } = checkTransformFile(options);
    const call = await this.begin(caller, transformOptions);
    const name = new FileName(file.name);
    const write = async (held: Reader.HeldFile, plan: FileProtection): Promise<Reader.WrittenFile> => {
      await addBoxes(plan, held);
      return held.write(plan.packedEdits);
    };
    const { scan, ...first } = await this.holding({ file, direction: 'transform' }, async (held, pace) => {
      const planned = await this.plan(call, held.content, pace, name.readable);
      return { ...planned, written: await write(held, planned.plan) };
    });

    const { content } = scan;
    let { written } = first;
    const origins = new OriginTable(written.origins);
    const { protection: plan, response } = await this.transformer.commit(call, (latest) => {
      const current = first.plan.in(latest);
      name.protectedAs(current.name, origins);
      current.additions = { ...current.additions, fileOrigins: newOrigins(origins.all, latest.fileOrigins) };
      return current;
    });
    // Another call added to the session meanwhile, and may have taken the tokens that were written.
    if (plan !== first.plan && (content.hasBoxes || plan.text !== first.plan.text)) {
      written = await this.holding({ file, direction: 'transform' }, (held) => {
        if (held.content.text === content.text) return write(held, plan);
        throw new CoatcheckError('GUARDAI_INTERNAL_ERROR', 'The file gave another text when it was read again.');
      });
    }
    placeAll(response.entities, content.text, name.readable, call.options.span_unit);
    const original = includesText && { original_text: content.text };
    return { ...response, ...fileFields(name.protectedAs(plan.name, origins), content, written), ...original };
  }

  /** The text of an image, made safe, and where each value is shown. */
  async transformImage(caller: Caller, file: FileInput, options: unknown = {}): Promise<api.TransformImageResponse> {
    const call = await this.begin(caller, options);
    return this.holding({ file, direction: 'transform' }, async (held, pace) => {
      assertImage(held.content);
      const { plan } = await this.plan(call, held.content, pace);
      const { protection, response } = await this.transformer.commit(call, (latest) => plan.in(latest));
      await addBoxes(protection, held);
      placeAll(response.entities, held.content.text, '', call.options.span_unit);
      return response;
    });
  }

  /** The image with its values covered. A session that is named lends its known values, and is not changed. */
  async redactImage(
    caller: Caller,
    file: FileInput,
    options: unknown = {},
  ): Promise<{ bytes: Buffer; mediaType: string }> {
    const call = await this.begin(caller, options);
    return this.holding({ file, direction: 'transform' }, async (held, pace) => {
      assertImage(held.content);
      const { plan } = await this.plan(call, held.content, pace);
      const { bytes } = await held.write(plan.packedEdits);
      this.transformer.report(call, plan, call.opened!.session.id);
      return { bytes, mediaType: held.content.mediaType };
    });
  }

  async rehydrate(caller: Caller, file: FileInput, body: unknown): Promise<api.RehydrateFileResponse> {
    const started = performance.now();
    const options = checkRehydrate(body);
    const call = await this.rehydrator.open(caller, { ...options, span_unit: 'utf16' });
    const origins = call.session.fileOrigins ?? [];
    const name = new FileName(file.name);
    return this.holding({ file, direction: 'rehydrate', origins }, async (held, pace) => {
      const source = new FileSource(held.content, name.asWritten, this.limits, pace);
      const restoration = await this.rehydrator.rewrite(call, source.whole, { isGuarded: true });
      const restored = source.part(restoration.text, restoration.rewriter.edits);
      // `answer` throws the refusal, once it has recorded it.
      const written = refusalOf(options, restoration) ? undefined : await held.write(packEdits(restored.edits));
      const response = this.rehydrator.answer(call, source.whole, restoration, started);
      placeAll(response.guard.triggers, held.content.text, name.asWritten, options.span_unit);
      const restoredName = name.restoredAs(restored.name, new OriginTable(origins));
      return { ...response, restored_text: restored.text, ...fileFields(restoredName, held.content, written!) };
    });
  }

  /** A file's text as pieces, not yet protected, for callers that do not need the file back. */
  read(file: FileInput): Promise<{ source: SplitText; removed: Reader.RemovedPart[] }> {
    return this.holding({ file, direction: 'transform' }, ({ content: { text, fields, removed } }, pace) => {
      const source = { ...splitFields(text, unpackFields(fields), this.limits.json_values), pace };
      return Promise.resolve({ source, removed });
    });
  }

  /** With a session to plan against: a new one is private until it is saved. */
  private async begin(caller: Caller, options: unknown): Promise<TransformCall> {
    const call = await this.transformer.begin(caller, checkTransform(options));
    return call.opened ? call : this.transformer.grow(call, () => NO_CONTENT);
  }

  private async plan(
    call: TransformCall,
    content: Reader.FileContent,
    pace: Pace,
    name = '',
  ): Promise<{ scan: FileScan; plan: FileProtection }> {
    const scan = new FileScan(content, name, this.limits, pace);
    await scan.run((source) => this.transformer.scan(call, source));
    return { scan, plan: await FileProtection.of(scan, call.opened!.session, pace) };
  }

  private async holding<T>(
    order: Omit<Reader.ReadOrder, 'limits'>,
    work: (held: Reader.HeldFile, pace: Pace) => Promise<T>,
  ): Promise<T> {
    const { limits } = this;
    const { length } = order.file.bytes;
    if (length === 0) throw invalidInput('The file is empty.');
    if (length > limits.upload_bytes)
      throw tooLarge('The size of the file in bytes', 'upload_bytes', limits.upload_bytes);
    const deadline = performance.now() + limits.file_ms;
    const held = await this.reader.open({ ...order, limits }, deadline);
    try {
      return await work(held, paceUntil(deadline, limits));
    } finally {
      held.release();
    }
  }
}
