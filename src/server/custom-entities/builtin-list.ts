import { BUILTIN_ENTITIES } from '../../detection/entities/catalogue';
import type { EntityDefinition } from '../../detection/entities/entity-type';
import { dialectType } from '../peyeeye/names';
import type { BuiltinEntity } from './entities.schema';

/** The name tagger's types have no examples in the catalogue. */
const NAME_SAMPLES: Readonly<Record<string, string>> = {
  person: 'Julia Schneider',
  company: 'Acme Ltd',
  location: 'Lisbon',
};

function sampleOf({ name, examples }: EntityDefinition): string {
  const texts = examples.map((example) => (typeof example === 'string' ? example : example.text));
  return /«([^«»]+)»/.exec(texts.join(' '))?.[1] ?? NAME_SAMPLES[name] ?? '';
}

/** The built-in types under the dialect's names. Types that share a name, as secrets do, are listed once. */
export function builtinList(): BuiltinEntity[] {
  const byId = new Map<string, BuiltinEntity>();
  for (const type of BUILTIN_ENTITIES) {
    const id = dialectType(type);
    if (byId.has(id)) continue;
    byId.set(id, { id, category: type.category, sample: sampleOf(type), locales: [type.country ?? 'all'] });
  }
  return [...byId.values()];
}
