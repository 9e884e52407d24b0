import { Type } from '@sinclair/typebox';
import { Closed } from '../../common/validation/schema';
import { RehydrateRequest } from '../rehydrate/rehydrate.schema';
import { TransformRequest } from '../transform/transform.schema';

const chunks = Type.Optional(Type.Array(Type.String(), { description: 'The text in pieces, in place of the text.' }));

export const TransformStreamRequest = Closed({ chunks, ...TransformRequest.properties });
export const RehydrateStreamRequest = Closed({ chunks, ...RehydrateRequest.properties });

/** Each line of an upload after the first. */
export const TextLine = Closed({ text: Type.String() });
