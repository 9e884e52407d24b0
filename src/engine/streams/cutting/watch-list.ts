import { BUILTIN_ENTITIES } from '../../../detection/entities/catalogue';
import type { EntityDefinition, EntityType } from '../../../detection/entities/entity-type';
import { PhraseTable } from '../../../detection/patterns/phrase-table';
import type { GuardPlan, Policy } from '../../policy/policy';

/** What a label says of the words after it, from the least to the most. */
export const LABEL = { none: 0, ofNumber: 1, ofSecret: 2, ofPhrase: 3 } as const;

/** The values that must not be cut. */
export interface WatchList {
  /** Their labels and column headers, each with its kind of `LABEL`. */
  readonly labels: PhraseTable;
  readonly hasPhrases: boolean;
  /** Names and addresses are made of ordinary words, so only the end of a sentence or line rules one out. */
  readonly needsSentences: boolean;
  /** A sentence goes at once, although the scanner might take its last word for the first of a numbered phrase. */
  readonly trustsFullStops?: boolean;
  /** Where the first custom value begins that may go on past the end of a text. */
  readonly openFrom?: (text: string) => number;
}

const labelKind = ({ name, category }: EntityType): number =>
  name === 'mnemonic' ? LABEL.ofPhrase : category === 'secret' ? LABEL.ofSecret : LABEL.ofNumber;

function watchListOf(entities: readonly EntityDefinition[], needsSentences: boolean): WatchList {
  const labels = new PhraseTable();
  for (const entity of entities) {
    const phrases = entity.rules.flatMap(({ on }) => [...(on.words ?? []), ...(on.keys ?? [])]);
    for (const phrase of phrases) labels.add(phrase, labelKind(entity));
  }
  return { labels, hasPhrases: entities.some(({ name }) => name === 'mnemonic'), needsSentences };
}

let everything: WatchList | undefined;
export const everyType = (policy: Policy): WatchList => ({
  ...(everything ??= watchListOf(BUILTIN_ENTITIES, true)),
  openFrom: policy.custom.openFrom,
});

const guarded = new WeakMap<GuardPlan, WatchList | undefined>();

/** What the guard masks or blocks on a channel. Undefined if that is nothing. */
export function guardedTypes(policy: Policy, channel: string): WatchList | undefined {
  const plan = policy.guardPlan(channel);
  if (plan.detectors.length === 0) return undefined;
  if (!guarded.has(plan)) {
    const actsOn = (type: EntityType): boolean =>
      [false, true].some((impersonal) => ['mask', 'block'].includes(plan.actionFor(type, impersonal)));
    const types = policy.types.all.filter(actsOn);
    const builtin = BUILTIN_ENTITIES.filter(
      ({ name, level }) => level === 1 && types.some((type) => type.name === name),
    );
    // A custom entity that adds to a built-in type may look like any word.
    const hasCustom = policy.custom.detectors.some((each) => types.some(({ name }) => each.entityTypes.includes(name)));
    const needsSentences =
      hasCustom || builtin.length < types.length || plan.detectors.some((id) => id !== 'builtin-regex');
    guarded.set(
      plan,
      types.length === 0 ? undefined : needsSentences ? everyType(policy) : watchListOf(builtin, false),
    );
  }
  return guarded.get(plan);
}
