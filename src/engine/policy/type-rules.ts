import type { EntityType, ProtectionLevel } from '../../detection/entities/entity-type';
import { nearest, Reach, reaching, standingValues, strictest, type InheritedValue } from './inheritance';
import { RESTORE_MODES, type RestoreMode, type Trait } from './policy';
import type { Lineage, Phrases, PolicyDocument, Rule } from './policy-document';
import { bestMatch, Breadth, EVERY, matching, type Match, type Subject } from './selectors';

const TRAITS: readonly Trait[] = ['gender', 'formality', 'language', 'role'];
const LEVELS: readonly ProtectionLevel[] = [3, 2, 1];

export const rulesFor = (document: PolicyDocument, subject: Subject): Match<Rule>[] =>
  matching(
    (document.rules ?? []).map((rule) => [rule.entity_type, rule] as const),
    subject,
  );

/** A field of the most specific rule that sets it. */
function ruleField<Key extends keyof Rule>(
  document: PolicyDocument,
  subject: Subject,
  key: Key,
): InheritedValue<NonNullable<Rule[Key]>> | undefined {
  for (const { value: rule, breadth } of rulesFor(document, subject)) {
    const value = rule[key];
    if (value !== undefined) return { value, breadth, reach: Reach.policy };
  }
  return undefined;
}

/** The level that rules give the subject, if any does. */
export const ruleLevel = (lineage: Lineage, subject: Subject): ProtectionLevel | undefined =>
  strictest(
    standingValues(lineage, (document) => ruleField(document, subject, 'protection_level')),
    LEVELS,
  );

/** A rule can raise a type into a level's protections. Lowering its level does not take it out of them. */
export const subjectOf = (lineage: Lineage, type: EntityType): Subject => ({
  type,
  level: strictest([type.level, ruleLevel(lineage, { type })], LEVELS),
});

/** Without a channel, what rules and defaults alone say. */
export function restoreModeOf(lineage: Lineage, subject: Subject, channel?: string): RestoreMode {
  const modes = standingValues(
    lineage,
    (document) =>
      channelMode(document, subject, channel) ?? ruleField(document, subject, 'restore_mode') ?? defaultMode(document),
  );
  return strictest(modes, RESTORE_MODES) ?? 'full';
}

function channelMode(
  document: PolicyDocument,
  subject: Subject,
  channel?: string,
): InheritedValue<RestoreMode> | undefined {
  if (channel === undefined) return undefined;
  const answer =
    reaching(Reach.channel, bestMatch(document.channel_rules?.[channel], subject)) ??
    reaching(Reach.everyChannel, bestMatch(document.channel_rules?.[EVERY], subject));
  return answer && { ...answer, value: answer.value.restore_mode };
}

function defaultMode({ defaults }: PolicyDocument): InheritedValue<RestoreMode> | undefined {
  return defaults?.restore_mode && { value: defaults.restore_mode, breadth: Breadth.defaults, reach: Reach.policy };
}

export function traitsOf(lineage: Lineage, subject: Subject): Trait[] {
  const lists = standingValues(lineage, (document) => ruleField(document, subject, 'metadata'));
  const listsAlone = lists.length > 0 && lineage.every((document) => !document.metadata_policy);
  const exposed = (trait: Trait): boolean =>
    nearest(lineage, (document) => document.metadata_policy?.[`expose_${trait}`]) ?? listsAlone;
  return TRAITS.filter((trait) => exposed(trait) && lists.every((list) => list.includes(trait)));
}

const PERSON: Phrases = { neutral: '(customer)', female: '(female customer)', male: '(male customer)' };
const OTHER = '({label} on file)';

export function phrasesOf(lineage: Lineage, subject: Subject): Required<Phrases> {
  const { name, phrase: own } = subject.type;
  const match = nearest(lineage, (document) => bestMatch(document.abstract_phrases, subject));
  // An entity's own phrase yields only to one that names its type.
  const fitting = own === undefined || match?.breadth === Breadth.type ? match?.value : own;
  const wording = fitting ?? (name === 'person' ? PERSON : OTHER);
  const phrases: Phrases = typeof wording === 'string' ? { neutral: wording } : wording;
  const fill = (phrase = phrases.neutral): string => phrase.replaceAll('{label}', () => subject.type.label);
  return { neutral: fill(), female: fill(phrases.female), male: fill(phrases.male) };
}
