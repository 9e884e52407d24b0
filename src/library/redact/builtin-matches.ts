import { DEFAULT_THRESHOLD, type Finding } from '../../detection/detector';
import { recordCells } from '../../detection/name-rules/records';
import { createPatternScan } from '../../detection/patterns';
import { BUILTIN_ENTITIES } from '../../entities/catalogue';
import { normalise } from '../../text/normalise';
import { isSecret, named } from './labels';
import type { Match } from './match';

// Like the default policy, it leaves mere context (level 3) and what points at nobody.
const scan = createPatternScan(BUILTIN_ENTITIES.filter(({ level }) => level < 3));

interface Source {
  readonly text: string;
  readonly key?: string;
  readonly parentKey?: string;
}

function matchesOf({ text: source, key, parentKey }: Source, isWanted: (finding: Finding) => boolean): Match[] {
  const normalised = normalise(source);
  const { text } = normalised;
  return scan(text, { language: 'en', threshold: DEFAULT_THRESHOLD, key, parentKey }, recordCells(text))
    .filter(isWanted)
    .map((finding) => normalised.toSource(named(text, finding, key)));
}

export const builtinMatches = (source: Source): Match[] => matchesOf(source, ({ impersonal }) => !impersonal);

export const secretMatches = (source: Source): Match[] => matchesOf(source, isSecret);
