import { Type, type Static } from '@sinclair/typebox';
import { Closed } from '../../common/validation/schema';
import { TransformFileOptions, TransformFileResponse } from '../../engine/files/files.schema';
import { RehydrateResponse } from '../../engine/rehydrate/rehydrate.schema';
import { channelField, contextField, detectionFields, spanUnitField } from '../../engine/request-fields';
import { TransformResponse } from '../../engine/transform/transform.schema';

/** A draft is compiled for each call, so it may be far shorter than a policy file. */
const MAX_DRAFT_LENGTH = 20_000;

const draft = Type.String({ maxLength: MAX_DRAFT_LENGTH, description: 'A policy as YAML.' });
const transformFields = { draft, ...detectionFields, ...contextField, ...spanUnitField };

export const DraftTransformRequest = Closed({ ...transformFields, input: Type.String() });

export const DraftFileOptions = Closed({
  ...transformFields,
  include_text: TransformFileOptions.properties.include_text,
});

export const DraftRehydrateRequest = Closed({
  draft,
  output: Type.String({ description: "The model's text." }),
  session_state: Type.String({ description: 'From /v1/draft/transform. No other session opens here.' }),
  ...channelField,
  ...spanUnitField,
});

const Problems = Type.Array(Type.Object({ line: Type.Integer(), column: Type.Integer(), message: Type.String() }));
const verdict = { valid: Type.Boolean(), errors: Problems, warnings: Problems };
const Channels = Type.Array(Type.String(), { description: 'Those that the caller may use.' });
const ifValid = { description: 'Absent unless the draft is valid.' };

export const DraftTransformResponse = Type.Object({
  ...verdict,
  channels: Type.Optional(Channels),
  result: Type.Optional(Type.Union([TransformResponse, TransformFileResponse], ifValid)),
});
export type DraftTransformResponse = Static<typeof DraftTransformResponse>;

export const DraftRehydrateResponse = Type.Object({
  ...verdict,
  result: Type.Optional(Type.Object(RehydrateResponse.properties, ifValid)),
});
export type DraftRehydrateResponse = Static<typeof DraftRehydrateResponse>;

export const PolicyList = Type.Object({
  default: Type.String({ description: 'The policy of a call that names none.' }),
  policies: Type.Array(
    Type.Object({
      name: Type.String(),
      version: Type.String(),
      description: Type.Optional(Type.String()),
      channels: Channels,
    }),
  ),
});
export type PolicyList = Static<typeof PolicyList>;
