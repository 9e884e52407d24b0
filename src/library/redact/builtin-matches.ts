import { DEFAULT_THRESHOLD, type Finding } from '../../detection/detector';
import { USUAL_ENTITIES } from '../../detection/entities/catalogue';
import { createPatternScan } from '../../detection/patterns';
import { outsideStructure } from '../../detection/regions/outside-structure';
import { unwrap } from '../../detection/unwrap';
import { named } from './labels';
import type { Match } from './match';

// Like the default policy, it leaves mere context (level 3) and what points at nobody.
const scan = createPatternScan(USUAL_ENTITIES.filter(({ level }) => level < 3));

interface Source {
  readonly text: string;
  readonly key?: string;
  readonly parentKey?: string;
}

const HINTS = { language: 'en', threshold: DEFAULT_THRESHOLD };
const SHORTEST_WALLET_KEY = 64;

/** After a mere "key:" the scanner is surer of a secret than of its kind, but here the kind is the label. */
function narrowed(text: string, finding: Finding, key = ''): Finding {
  const { type, start, end } = finding;
  if (type !== 'secret_value' || end - start < SHORTEST_WALLET_KEY) return finding;
  if (!/key\W*$/i.test(key + text.slice(Math.max(0, start - 10), start))) return finding;
  const [alone] = scan(text.slice(start, end), HINTS);
  return alone?.start === 0 && alone.end === end - start ? { ...finding, type: alone.type } : finding;
}

export function builtinMatches({ text: source, key, parentKey }: Source): Match[] {
  const matches: Match[] = [];
  for (const view of unwrap(source)) {
    const { text, layout } = view;
    const label = view.keyWithin(key);
    const found = scan(text, { language: 'en', threshold: DEFAULT_THRESHOLD, key: label, parentKey }, layout.cells);
    for (const finding of outsideStructure(text, layout, found)) {
      if (!finding.impersonal) matches.push(...view.toSource(named(text, narrowed(text, finding, label), label)));
    }
  }
  return matches;
}
