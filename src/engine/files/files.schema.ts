import { Type, type Static } from '@sinclair/typebox';
import { Closed } from '../../common/validation/schema';
import { RehydrateResponse } from '../rehydrate/rehydrate.schema';
import { TransformedEntity, TransformOptions, TransformResponse } from '../transform/transform.schema';

export const TransformFileOptions = Closed({
  ...TransformOptions.properties,
  include_text: Type.Optional(Type.Boolean({ description: 'Also give `original_text`, which holds the values.' })),
});

const Box = Type.Object(
  {
    x: Type.Number(),
    y: Type.Number(),
    width: Type.Number(),
    height: Type.Number(),
    page: Type.Optional(Type.Integer({ description: 'From 1, in a file of several pages.' })),
  },
  { description: 'In pixels of the upright image or page, from its top left corner.' },
);

export const FileEntity = Type.Object({
  ...TransformedEntity.properties,
  boxes: Type.Optional(Type.Array(Box, { description: 'For a value that was read from a picture.' })),
});
export type FileEntity = Static<typeof FileEntity>;

export const RemovedParts = Type.Array(Type.Object({ part: Type.String(), reason: Type.String() }), {
  description: 'What was left out of the file, because it cannot be inspected.',
});

const fileFields = {
  file: Type.Object({ name: Type.String(), media_type: Type.String(), base64: Type.String() }),
  removed: RemovedParts,
};

export const TransformImageResponse = Type.Object({
  ...TransformResponse.properties,
  entities: Type.Array(FileEntity),
});
export type TransformImageResponse = Static<typeof TransformImageResponse>;

export const TransformFileResponse = Type.Object({
  ...TransformImageResponse.properties,
  ...fileFields,
  original_text: Type.Optional(Type.String({ description: 'With `include_text`: the text that the spans count in.' })),
});
export type TransformFileResponse = Static<typeof TransformFileResponse>;

export const RehydrateFileResponse = Type.Object({ ...RehydrateResponse.properties, ...fileFields });
export type RehydrateFileResponse = Static<typeof RehydrateFileResponse>;
