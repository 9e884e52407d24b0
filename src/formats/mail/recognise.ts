import type { FileInput } from '../format';

const USUAL = /^(?:from|to|cc|subject|date|content-type)[ \t]*:/gim;
/** What a mail program writes, and a person who pastes a mail into a note does not. */
const TECHNICAL = /^(?:mime-version|message-id|received|return-path|delivered-to|content-transfer-encoding)[ \t]*:/gim;

const START_BYTES = 64 * 1024;

export function isMail({ bytes, name, mediaType = '' }: FileInput, text: string | undefined): boolean {
  // With a binary attachment, a mail is not text.
  const start = (text ?? bytes.toString('latin1', 0, START_BYTES)).trimStart().replace(/^From [^\r\n]*[\r\n]+/, '');
  const isHinted = /\.(?:eml|mbox|mht|mhtml)$/i.test(name ?? '') || /^(?:message\/|application\/mbox)/i.test(mediaType);
  if ((!isHinted || text === undefined) && !/^[\w.-]+[ \t]*:/.test(start)) return false;
  const [headers = ''] = isHinted ? [start] : start.split(/\n\r?\n|\r\r/, 1);
  const [usual, technical] = [headers.match(USUAL)?.length ?? 0, headers.match(TECHNICAL)?.length ?? 0];
  if (isHinted) return usual + technical > 0;
  if (technical > 0) return usual + technical > 1;
  return usual > 2 && /^from:.*@/im.test(headers) && !/\.(?:txt|md|log|ya?ml)$/i.test(name ?? '');
}
