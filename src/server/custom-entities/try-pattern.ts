import { CoatcheckError } from '../../common';
import { spanConverter } from '../../common/text/offsets';
import { requestChecker } from '../../common/validation/request-checker';
import { findMatches } from '../../detection/entities/custom/custom-entity';
import { MAX_TEST_LENGTH, MAX_TEST_MATCHES, TestRequest, type TestReply } from './entities.schema';

const checkRequest = requestChecker(TestRequest);

/** What a pattern finds in a text. Nothing is stored. */
export function tryPattern(body: unknown): TestReply {
  const { pattern, text } = checkRequest(body);
  if (text.length > MAX_TEST_LENGTH) {
    throw new CoatcheckError('GUARDAI_PAYLOAD_TOO_LARGE', `text is past the limit of ${MAX_TEST_LENGTH} characters.`);
  }
  const spans = findMatches(pattern, text);
  const inCodePoints = spanConverter(text, 'codepoint');
  const matches = spans
    .slice(0, MAX_TEST_MATCHES)
    .map((span) => ({ value: text.slice(span.start, span.end), ...inCodePoints(span) }));
  return { matches, count: spans.length };
}
