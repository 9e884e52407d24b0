import { Type, type Static } from '@sinclair/typebox';
import { Closed, Name } from '../../common/validation/schema';
import { RemovedParts } from '../../engine/files/files.schema';
import { RehydrateOptions, RehydrateResponse } from '../../engine/rehydrate/rehydrate.schema';
import { detectionFields, policyField } from '../../engine/request-fields';
import { EntityContext, SessionFields, TransformOptions } from '../../engine/transform/transform.schema';

const collectionField = { collection: Type.Optional(Name('The default is `default`.')) };
const DocumentId = Name('Stored as it is given, so it must hold nothing personal.');
const Metadata = (description: string): ReturnType<typeof Type.Unsafe<Record<string, unknown>>> =>
  Type.Unsafe<Record<string, unknown>>({ type: 'object', description });

/** All that an ingest takes besides the document. */
export const IngestOptions = Closed({
  ...collectionField,
  document_id: Type.Optional(DocumentId),
  metadata: Type.Optional(Metadata('Protected like the text. Queries can filter on it.')),
  ...policyField,
  ...detectionFields,
});
export type IngestOptions = Static<typeof IngestOptions>;

export const IngestRequest = Closed(
  { text: Type.String(), ...IngestOptions.properties },
  { examples: [{ collection: 'tickets', document_id: 't-1', text: 'Julia Schneider was charged twice.' }] },
);

export const IngestResponse = Type.Object({
  collection: Type.String(),
  document_id: Type.String(),
  chunks: Type.Array(Type.Object({ chunk_id: Type.String(), safe_text: Type.String() })),
  removed: Type.Optional(RemovedParts),
});
export type IngestResponse = Static<typeof IngestResponse>;

const searchFields = {
  ...collectionField,
  top_k: Type.Optional(Type.Integer({ minimum: 1, maximum: 100, description: 'The default is 5.' })),
  filter: Type.Optional(Metadata('Each field of the metadata must equal its value, or one of a list.')),
  session_mode: TransformOptions.properties.session_mode,
  ttl_seconds: TransformOptions.properties.ttl_seconds,
  language: detectionFields.language,
};

export const QueryRequest = Closed({ query: Type.String({ minLength: 1 }), ...searchFields });
export type QueryRequest = Static<typeof QueryRequest>;

export const FoundChunk = Type.Object({
  document_id: Type.String(),
  chunk_id: Type.String(),
  safe_text: Type.String(),
  score: Type.Number(),
  metadata: Metadata('Safe text only.'),
});
export type FoundChunk = Static<typeof FoundChunk>;

export const QueryResponse = Type.Object({
  safe_query: Type.String(),
  chunks: Type.Array(FoundChunk),
  ...SessionFields.properties,
});
export type QueryResponse = Static<typeof QueryResponse>;

export const ContextRequest = Closed({
  query: Type.Optional(Type.String({ minLength: 1 })),
  chunk_ids: Type.Optional(Type.Array(Name('From an ingest.'), { minItems: 1, maxItems: 100 })),
  max_tokens: Type.Optional(Type.Integer({ minimum: 1, description: 'A budget for `context`.' })),
  ...searchFields,
});
export type ContextRequest = Static<typeof ContextRequest>;

export const ContextResponse = Type.Object({
  ...QueryResponse.properties,
  context: Type.String(),
  entity_context: Type.Array(EntityContext),
  instructions: Type.String({ description: 'For the system prompt.' }),
});
export type ContextResponse = Static<typeof ContextResponse>;

export const AnswerRequest = Closed({
  ...ContextRequest.properties,
  ...RehydrateOptions.properties,
  output: Type.Optional(Type.String({ description: "Your own model's reply, with the session of its context." })),
});
export type AnswerRequest = Static<typeof AnswerRequest>;

export const AnswerResponse = Type.Object({
  answer: Type.String(),
  citations: Type.Array(Type.Object({ document_id: Type.String(), chunk_id: Type.String() })),
  tokens_unresolved: RehydrateResponse.properties.tokens_unresolved,
  guard: RehydrateResponse.properties.guard,
});
export type AnswerResponse = Static<typeof AnswerResponse>;

export const DeleteRequest = Closed({
  ...collectionField,
  document_id: Type.Optional(DocumentId),
  document_ids: Type.Optional(Type.Array(DocumentId, { minItems: 1, maxItems: 1000 })),
  all: Type.Optional(Type.Boolean({ description: 'Removes the whole collection.' })),
});

export const DeleteResponse = Type.Object({ deleted: Type.Integer({ description: 'Documents.' }) });
export type DeleteResponse = Static<typeof DeleteResponse>;

export const EraseRequest = Closed({
  entity_type: Name('A type or a category.'),
  value: Type.String({ minLength: 1 }),
  dry_run: Type.Optional(Type.Boolean({ description: 'Only report.' })),
  cascade: Type.Optional(Type.Boolean({ description: "Also a person's linked values. The default is true." })),
});

export const EraseResponse = Type.Object({
  dry_run: Type.Boolean(),
  values: Type.Integer({ description: 'Vault entries: the value, its spellings and its linked values.' }),
  collections: Type.Array(Type.Object({ collection: Type.String(), document_ids: Type.Array(Type.String()) })),
});
export type EraseResponse = Static<typeof EraseResponse>;

export const CollectionsResponse = Type.Object({
  collections: Type.Array(
    Type.Object({
      name: Type.String(),
      policy: Type.String(),
      documents: Type.Integer(),
      chunks: Type.Integer(),
      values: Type.Integer(),
    }),
  ),
});
export type CollectionsResponse = Static<typeof CollectionsResponse>;
