import { Type, type Static } from '@sinclair/typebox';
import { OneOf } from '../../../common/validation/schema';
import type { Detector } from '../../../detection/detector';
import { builtinTypes } from '../../../detection/entities/catalogue';
import { CATEGORIES } from '../../../detection/entities/entity-type';
import { LANGUAGES } from '../../../detection/languages';

export const Capabilities = Type.Object({
  entity_types: Type.Array(
    Type.Object({
      name: Type.String(),
      protection_level: Type.Integer(),
      id_prefix: Type.String(),
      category: OneOf([...CATEGORIES, 'custom'] as const),
    }),
  ),
  languages: Type.Array(
    Type.Object({ code: Type.String(), name: Type.String(), detection_support: OneOf(['full', 'patterns']) }),
  ),
  detectors: Type.Array(
    Type.Object({ name: Type.String(), type: Type.String(), entity_types: Type.Array(Type.String()) }),
  ),
  ner_active: Type.Boolean(),
});
export type Capabilities = Static<typeof Capabilities>;

/** It needs no credential, so it holds nothing of any tenant. */
export const capabilitiesOf = (detectors: readonly Detector[]): Capabilities => ({
  entity_types: builtinTypes.all.map(({ name, level, prefix, category }) => ({
    name,
    protection_level: level,
    id_prefix: `${prefix}_`,
    category,
  })),
  languages: LANGUAGES.map(({ code, name, support }) => ({ code, name, detection_support: support })),
  detectors: detectors.map(({ id, kind, entityTypes }) => ({ name: id, type: kind, entity_types: [...entityTypes] })),
  ner_active: detectors.some(({ kind }) => kind === 'ner'),
});
