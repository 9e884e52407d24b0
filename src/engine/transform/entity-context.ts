import { languageOf } from '../../detection/languages';
import type { OwnerLink, SessionEntry, SessionSettings } from '../session/session';
import { writeToken } from '../tokens/token';
import type { Replacement } from './replace-values';
import type { EntityContext } from './transform.schema';

// A system prompt has no room for every person of a long document.
const MAX_HINTS = 20;

/** What a model may be told about each token of a call. */
export function entityContextOf(
  replacements: readonly Replacement[],
  links: readonly OwnerLink[],
  entryOf: (id: string) => SessionEntry | undefined,
  { formality = 'formal', language }: Pick<SessionSettings, 'formality' | 'language'>,
): EntityContext[] {
  const owners = new Map<string, string | undefined>();
  for (const [id, owner] of links) owners.set(id, owners.has(id) && owners.get(id) !== owner ? undefined : owner);
  const contexts = new Map<SessionEntry, EntityContext>();
  const tokenOf = (id: string): string => {
    const entry = entryOf(id)!;
    return contexts.get(entry)?.token ?? writeToken(entry.type, id);
  };

  for (const { entry, value, written } of replacements) {
    if (!entry || contexts.has(entry)) continue;
    const traits = entry.type === 'person' ? value.decision.traits : [];
    const context: EntityContext = {
      token: entry.placeholder ? writeToken(entry.type, entry.id) : written!,
      type: entry.type,
    };
    const owner = owners.get(entry.sameAs ?? entry.id);
    if (entry.gender && traits.includes('gender')) context.gender = entry.gender;
    if (traits.includes('formality')) context.formality = formality;
    if (language && traits.includes('language')) context.language = language;
    if (entry.sameAs) context.same_as = tokenOf(entry.sameAs);
    if (owner && entry.type !== 'person') context.belongs_to = tokenOf(owner);
    contexts.set(entry, context);
  }
  return [...contexts.values()];
}

/** The same, as sentences for a system prompt. */
export function instructionsFor(contexts: readonly EntityContext[]): string {
  const [first] = contexts;
  if (!first) return '';
  const sentences = [`Tokens such as ${first.token} stand for real values: copy them exactly, and never make one up.`];
  const hints: string[] = [];
  for (const { token, gender, same_as: sameAs } of contexts) {
    if (hints.length === MAX_HINTS) break;
    if (sameAs) hints.push(`${token} is the same as ${sameAs}`);
    else if (gender) hints.push(`${token} is ${gender}`);
  }
  if (hints.length > 0) sentences.push(`${hints.join('; ')}.`);
  const person = contexts.find(({ formality, language }) => formality ?? language);
  const language = languageOf(person?.language)?.name;
  if (person?.formality) sentences.push(`Address people ${person.formality}ly${language ? `, in ${language}` : ''}.`);
  return sentences.join(' ');
}
