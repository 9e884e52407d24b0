import { byPosition, cutOut, type Span } from '../../common/span';
import type { SpanUnit } from '../../common/text/offsets';
import type { SplitText } from '../../common/text/pieces';
import { Rewriter } from '../../common/text/rewriter';
import type { Detection, ScanOptions } from '../../detection/detection';
import type { Finding } from '../../detection/detector';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import { mergeFindings, NAME_TYPES, type Precedence } from '../../detection/merge';
import { couldBeIssued, findTokens } from '../tokens/find-tokens';

export interface ListedValue {
  readonly finding: Finding;
  /** As it is spelt in the input. */
  readonly value: string;
  readonly span: Span;
}

export interface ListOptions extends ScanOptions {
  readonly types: TypeRegistry;
  readonly spanUnit: SpanUnit;
  readonly precedence?: Precedence<Finding>;
}

/** The values in a text, whatever a policy would do with them. Only a container, such as a URL, overlaps others. */
export async function listValues(
  detection: Detection,
  source: SplitText,
  options: ListOptions,
): Promise<ListedValue[]> {
  const { types } = options;
  const places = new Rewriter(source, options.spanUnit);
  const isContainer = ({ type }: Finding): boolean => types.get(type)?.container === true;
  return (await detection.scan(source.pieces, options)).flatMap(({ piece, findings }) => {
    const { text } = piece;
    const found = cutOut(
      text,
      findings,
      findTokens(text).filter((token) => couldBeIssued(token, types)),
    );
    const containers = mergeFindings(text, found.filter(isContainer));
    const names = cutOut(
      text,
      found.filter(({ type }) => NAME_TYPES.has(type)),
      containers,
    );
    const others = found.filter((finding) => !isContainer(finding) && !NAME_TYPES.has(finding.type));
    return [...containers, ...mergeFindings(text, [...names, ...others], options.precedence)]
      .sort(byPosition)
      .map((finding) => ({
        finding,
        value: places.spelling(piece, finding),
        span: places.placeOf(piece, finding).span,
      }));
  });
}
