import { Type, type Static, type TObject } from '@sinclair/typebox';
import { ERROR_STATUS } from '../../common';
import { Closed, OneOf } from '../../common/validation/schema';
import { DetectRequest, DetectResponse } from '../inspect/inspect.schema';
import { SessionFields, TransformRequest, TransformResult } from '../transform/transform.schema';

const Items = Type.Array(Type.Unknown(), {
  description: 'Bodies of the single call. The fields beside `items` are defaults for all of them.',
});

const FailedItem = Type.Object({ index: Type.Integer(), error: Type.String(), code: OneOf(Object.keys(ERROR_STATUS)) });
export type FailedItem = Static<typeof FailedItem>;

const resultsOf = (...parts: TObject[]): TObject['properties'] => ({
  results: Type.Array(Type.Union([Type.Composite([Type.Object({ index: Type.Integer() }), ...parts]), FailedItem])),
});

export const BatchTransformRequest = Closed(
  {
    items: Items,
    shared_session: Type.Optional(Type.Boolean({ description: 'All items use one session, given at the top.' })),
    ...TransformRequest.properties,
  },
  { examples: [{ items: [{ input: 'Ask Julia Schneider' }, { input: 'Write to julia@firma.de' }] }] },
);

export const BatchTransformResponse = Type.Object({
  ...resultsOf(TransformResult, Type.Partial(SessionFields)),
  ...Type.Partial(SessionFields).properties,
});

export const BatchDetectRequest = Closed(
  { items: Items, ...Type.Partial(DetectRequest).properties },
  { examples: [{ items: [{ input: 'Ask Julia Schneider' }] }] },
);

export const BatchDetectResponse = Type.Object(resultsOf(DetectResponse));
