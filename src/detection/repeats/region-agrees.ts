import { isCovered, type Span } from '../../common/span';
import { NAME_TYPES } from '../merge';
import type { View } from '../unwrap';
import { isAnnounced, isOrdinary } from './context-agrees';
import type { KnownValue } from './known-values';

/** The default passwords of a development setup are the names of its services. A longer word is nobody's by chance. */
const NAME_OF_SERVICE = /^[a-z]{3,11}$/;

const isQuoted = (text: string, { start, end }: Span): boolean =>
  /["']/.test(text.charAt(start - 1)) && text[end] === text[start - 1];

const isInIdentifier = (text: string, { start, end }: Span): boolean =>
  /(?:[_$]|::)$/.test(text.slice(Math.max(0, start - 2), start)) || /^(?:[_(]|::)/.test(text.slice(end, end + 2));

/** Whether a known value means that value in the kind of region that it stands in. Code and logs have words of their own. */
export function regionAgrees({ text, layout }: View, span: Span, value: KnownValue): boolean {
  if (value.words > 1) return true;
  if (isCovered(layout.timeStamps, span)) return false;
  const kind = layout.kindAt(span.start);
  const { type, isPart } = value;
  if (type.category === 'secret') {
    const mayBeService = (kind === 'code' || kind === 'configuration') && NAME_OF_SERVICE.test(value.text);
    return !mayBeService || isQuoted(text, span) || isAnnounced(text, span, value);
  }
  const isLoneName = NAME_TYPES.has(type.name) && !isPart;
  if (!isCovered(layout.structure, span))
    return !(isLoneName && layout.isMachineText(span.start) && isInIdentifier(text, span));
  // The head of a record names a program, which may also be an account.
  if (kind === 'log' || isOrdinary(text.slice(span.start, span.end))) return false;
  return !isLoneName && value.text.length > 3;
}
