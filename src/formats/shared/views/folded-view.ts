import type { View } from './view';

/** RFC 5545 and 6350: invitations and cards fold their lines anywhere, also within an address. */
export const foldedView = (body: View): View =>
  body
    .decode(/\r?\n[ \t]/g, () => '')
    .decode(
      /\\([n,;\\])/gi,
      ([, character]) => (character!.toLowerCase() === 'n' ? '\n' : character),
      (text) => text.replace(/[,;\\]/g, '\\$&').replace(/\r\n?|\n/g, '\\n'),
    );
