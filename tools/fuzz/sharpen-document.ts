import { ERROR_STATUS } from '../../src/common/errors';

interface Schema {
  anyOf?: Schema[];
  enum?: unknown[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

interface Operation {
  parameters: { name: string; schema: Schema }[];
  requestBody?: { content: Record<string, { schema: Schema; example?: Record<string, unknown> }> };
  responses: Record<string, unknown>;
}

export interface Document {
  paths: Record<string, Record<string, Operation>>;
}

/** Good values, by the name of their field. */
export type Hints = Readonly<Record<string, unknown[]>>;

function hinted(schema: Schema, hints: Hints, name = ''): Schema {
  const { anyOf, items, properties } = schema;
  const within: Schema = {
    ...schema,
    anyOf: anyOf?.map((each) => hinted(each, hints)),
    items: items && hinted(items, hints),
    properties:
      properties &&
      Object.fromEntries(Object.entries(properties).map(([key, each]) => [key, hinted(each, hints, key)])),
  };
  return hints[name] ? { anyOf: [{ enum: hints[name] }, within] } : within;
}

/** The proxy leaves its bodies to the providers to define, so their fields are taken from the example. */
const likeExample = (example: Record<string, unknown>): Schema => ({
  properties: Object.fromEntries(
    Object.entries(example).map(([key, value]) => [key, { anyOf: [{ enum: [value] }, {}] }]),
  ),
  required: Object.keys(example),
});

/** Adds the hints to the requests, and lists the statuses in the place of `default`, which would fit any. */
export function sharpened(document: Document, hints: Hints): Document {
  for (const [path, operations] of Object.entries(document.paths)) {
    for (const { parameters, requestBody, responses } of Object.values(operations)) {
      for (const parameter of parameters) parameter.schema = hinted(parameter.schema, hints, parameter.name);
      for (const media of Object.values(requestBody?.content ?? {})) {
        const fields = path.startsWith('/proxy/') && likeExample(media.example ?? {});
        media.schema = hinted({ ...media.schema, ...fields }, hints);
      }
      for (const status of Object.values(ERROR_STATUS)) responses[status] = responses.default;
      delete responses.default;
    }
  }
  return document;
}
