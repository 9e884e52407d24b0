import { Type, type SchemaOptions, type TObject, type TProperties, type TUnsafe } from '@sinclair/typebox';

/** An object that refuses unknown fields: a misspelt `output_channel` must not restore everything. */
export const Closed = <T extends TProperties>(properties: T, options?: SchemaOptions): TObject<T> =>
  Type.Object(properties, { ...options, additionalProperties: false });

/** A plain `enum`, which gives better errors and docs than a union of constants. */
export const OneOf = <const T extends string>(values: readonly T[], options?: SchemaOptions): TUnsafe<T> =>
  Type.Unsafe<T>({ ...options, type: 'string', enum: values });

export const MapOf = <T>(values: TUnsafe<T>, options?: SchemaOptions): TUnsafe<Record<string, T>> =>
  Type.Unsafe<Record<string, T>>({ ...options, type: 'object', additionalProperties: values });

export const Name = (description: string): ReturnType<typeof Type.String> =>
  Type.String({ minLength: 1, maxLength: 200, description });

export const SpanSchema = Type.Object(
  { start: Type.Integer(), end: Type.Integer() },
  { description: 'Half-open, in `span_unit`.' },
);

export const PathSchema = Type.String({ description: 'For JSON and messages: the JSON Pointer of the string.' });
