import { setImmediate as nextTurn } from 'node:timers/promises';
import { CoatcheckError, invalidInput } from '../../../common';
import { requestChecker } from '../../../common/validation/request-checker';
import { TextLine } from '../../../engine/streams/stream-calls';
import type { NdjsonUpload } from '../../http/body/ndjson-upload';

const PIECE = 16_384;

const checkLine = requestChecker(TextLine);

async function nextText(upload: NdjsonUpload): Promise<string | undefined> {
  const line = await upload.next();
  try {
    return line === undefined ? undefined : checkLine(line).text;
  } catch (error) {
    if (!(error instanceof CoatcheckError)) throw error;
    throw invalidInput(`Line ${upload.lineNumber} must be {"text": "…"}. ${error.message}`);
  }
}

/** The text of an upload. Lines that arrived together are joined, and long ones are cut. */
export async function* textsOf(upload: NdjsonUpload): AsyncGenerator<string> {
  let gathered = '';
  try {
    for (let text; (text = await nextText(upload)) !== undefined;) {
      gathered += text;
      if (upload.hasLine && gathered.length < PIECE) continue;
      const ready = gathered;
      gathered = '';
      for (let at = 0; at < ready.length; at += PIECE) {
        yield ready.slice(at, at + PIECE);
        // A fast upload must not keep other calls waiting.
        if (ready.length >= PIECE) await nextTurn();
      }
    }
  } catch (error) {
    // What a good line brings must not depend on when a bad one arrives.
    yield gathered;
    throw error;
  }
  yield gathered;
}
