import { CoatcheckError } from '../../../common';
import type { FileInput, OpenFile, Reading } from '../../format';

/**
 * Opens a file within a page or mail. One that cannot be inspected is listed as `part`, and the caller leaves it out.
 * On the way back it has nothing to hide, and stays.
 */
export async function openEmbedded(file: FileInput, part: string, reading: Reading): Promise<OpenFile | undefined> {
  let reason = 'This kind of file cannot be inspected.';
  try {
    const opened = await reading.openNested(file);
    if (opened) return opened;
  } catch (error) {
    if (!(error instanceof CoatcheckError) || (error.status !== 400 && error.status !== 415)) throw error;
    reason = error.message;
  }
  if (reading.direction === 'rehydrate') return { mediaType: 'application/octet-stream', write: () => file.bytes };
  reading.removed(part, reason);
  return undefined;
}
