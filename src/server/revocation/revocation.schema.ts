import { Type, type Static } from '@sinclair/typebox';
import { Closed, Name } from '../../common/validation/schema';
import { sessionFields } from '../../engine/request-fields';

export const EXPORT_VERSION = 1;
export const MAX_PAGE_SIZE = 10_000;

const sharedFields = {
  ...sessionFields,
  cascade: Type.Optional(Type.Boolean({ description: 'Whether a person takes their values along. Default: true.' })),
};

export const RevokeRequest = Closed({
  entity_type: Type.Optional(Name('The type of `value`.')),
  value: Type.Optional(Type.String({ description: 'In any spelling. Give this or `token`.' })),
  token: Type.Optional(Name('A token of the session, or its id.')),
  ...sharedFields,
});
export type RevokeRequest = Static<typeof RevokeRequest>;

export const BulkRevokeRequest = Closed(
  { entities: Type.Array(RevokeRequest), ...sharedFields },
  { description: 'Fields beside `entities` are defaults for all.' },
);

export const RevokeResponse = Type.Object({
  revoked: Type.Integer({ description: 'Values that were not revoked before.' }),
});
export type RevokeResponse = Static<typeof RevokeResponse>;

export const CountResponse = Type.Object({ count: Type.Integer() });
export type CountResponse = Static<typeof CountResponse>;

const HASH = '^[\\w-]{22}$';
const Hash = Type.String({ pattern: HASH });

export const ExportQuery = Closed({
  cursor: Type.Optional(Type.String({ pattern: HASH, description: 'The `next_cursor` of the page before.' })),
  limit: Type.Optional(Type.String({ pattern: '^[1-9]\\d*$', description: `Hashes a page, up to ${MAX_PAGE_SIZE}.` })),
});

/** Users keep these pages. Anything but an added optional field needs a new version. */
export const ExportPage = Closed({
  version: Type.Integer(),
  tenant: Type.String(),
  key_id: Type.String({ description: 'Names the data key that the hashes were made with.' }),
  revocations: Type.Array(Closed({ hash: Hash, cascade: Type.Boolean(), counted: Type.Boolean() }), {
    maxItems: MAX_PAGE_SIZE,
  }),
  next_cursor: Type.Optional(Type.String({ description: 'The `cursor` of the next page. Absent on the last.' })),
});
export type ExportPage = Static<typeof ExportPage>;
