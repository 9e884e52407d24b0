import { byPosition, disjoint, firstEndingAfter, type Span } from '../../common/span';
import type { TypeRegistry } from '../../detection/entities/type-registry';
import type { TokenFinder } from '../../engine/rehydrate/restore-pieces';
import type { Session } from '../../engine/session/session';
import { dialectTypes } from './names';
import { Template, type PlaceholderMatch } from './placeholder';
import { PlaceholderIndex } from './placeholder-index';

export const findAll = (templates: readonly Template[], text: string): PlaceholderMatch[] =>
  templates.flatMap((template) => template.find(text)).sort(byPosition);

/** Whether some session could have issued this text, and it has no room for a value. A hash has. */
export const isHarmless = ({ template, type }: PlaceholderMatch, types: TypeRegistry): boolean =>
  template.isUnmistakable && !template.has('HASH') && dialectTypes(types).has(type!);

const isMeantAsPlaceholder = ({ template, type }: PlaceholderMatch, types: TypeRegistry): boolean =>
  (template.isUnmistakable && template.isDistinct) || (type !== undefined && dialectTypes(types).has(type));

/** Finds a session's placeholders in a model's text, exactly as they were issued. */
export function placeholderFinder(session: Session, types: TypeRegistry): TokenFinder {
  const templates = session.settings.redact!.templates.map((text) => new Template(text));
  return (text, unresolved) => {
    const index = PlaceholderIndex.of(session);
    const all = findAll(templates, text);
    const own = disjoint(all.filter((match) => index.issued.has(match.text)));
    const others = all.filter((match) => !index.issued.has(match.text) && isMeantAsPlaceholder(match, types));
    const tokens = [];
    for (const match of disjoint([...own, ...outside(others, own)].sort(byPosition))) {
      const entry = index.resolve(match.text);
      if (!entry) unresolved?.push(match);
      if (entry || isHarmless(match, types)) tokens.push({ ...match, form: 'exact' as const, entry });
    }
    return tokens;
  };
}

function outside<T extends Span>(spans: readonly T[], sorted: readonly Span[]): T[] {
  return spans.filter((span) => (sorted[firstEndingAfter(sorted, span.start)]?.start ?? Infinity) >= span.end);
}
