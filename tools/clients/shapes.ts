/** The part of JSON Schema that the server's OpenAPI document uses. */
export interface Schema {
  type?: string | string[];
  description?: string;
  enum?: string[];
  anyOf?: Schema[];
  items?: Schema | Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  patternProperties?: Record<string, Schema>;
}

interface Content {
  content?: Record<string, { schema: Schema }>;
}

export interface OpenApi {
  paths: Record<string, Record<string, { requestBody?: Content; responses: Record<string, Content> }>>;
}

export interface Field {
  name: string;
  type: string;
  isRequired: boolean;
  description?: string;
}

/** How one programming language spells types. */
export interface Language {
  primitives: Record<string, string>;
  unknown: string;
  choice(values: string[]): string;
  list(item: string): string;
  map(value: string): string;
  /** `earlier` holds the records that are declared already, by name. */
  record(name: string, fields: Field[], earlier: ReadonlyMap<string, Field[]>): string;
  alias(name: string, type: string): string;
}

const pascal = (text: string): string =>
  (text.match(/[a-z]+/g) ?? []).map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');

/** Declares each shape once, under the name of the first place where it occurs. */
class Declarations {
  readonly all: string[] = [];
  private readonly records = new Map<string, Field[]>();
  private readonly names = new Map<string, string>();

  constructor(private readonly language: Language) {}

  body(schema: Schema | undefined, stem: string, role: string): void {
    // A second form of a body is the redact dialect's.
    for (const [index, form] of (schema?.anyOf ?? (schema ? [schema] : [])).entries()) {
      const formStem = index === 0 ? stem : `Redact${stem}`;
      const type = this.typeOf(form, formStem + role, role === 'Response' ? formStem : formStem + role);
      if (type !== formStem + role) this.all.push(this.language.alias(formStem + role, type));
    }
  }

  private typeOf(schema: Schema, name: string, stem = name): string {
    const { language } = this;
    const { type, anyOf, items, properties = {}, additionalProperties: others, patternProperties = {} } = schema;
    if (schema.enum) return language.choice(schema.enum);
    if (anyOf) return anyOf.map((each, i) => this.typeOf(each, i === 0 ? name : `${name}${i + 1}`)).join(' | ');
    if (Array.isArray(type)) return type.map((each) => this.typeOf({ ...schema, type: each }, name)).join(' | ');
    if (type === 'array') return language.list(this.typeOf([items].flat()[0] ?? {}, `${name}Item`));
    if (type !== 'object') return language.primitives[type ?? ''] ?? language.unknown;
    if (Object.keys(properties).length > 0 && others !== true) return this.record(schema, name, stem);
    const values = typeof others === 'object' ? others : Object.values(patternProperties)[0];
    return language.map(this.typeOf(values ?? {}, `${name}Value`));
  }

  private record({ properties = {}, required = [] }: Schema, name: string, stem: string): string {
    const fields = Object.entries(properties).map(([field, schema]) => ({
      name: field,
      type: this.typeOf(schema, stem + pascal(field)),
      isRequired: required.includes(field),
      description: schema.description,
    }));
    const shape = JSON.stringify(fields);
    if (!this.names.has(shape)) {
      this.names.set(shape, name);
      this.all.push(this.language.record(name, fields, this.records));
      this.records.set(name, fields);
    }
    return this.names.get(shape)!;
  }
}

const TEXT_FIELD = /^(?:file|chunks|input|input_(?:json|messages|type)|output|output_json)$/;

/** The options of a call whose file or text the clients take apart from them. */
function withoutText(body: Schema | undefined): Schema | undefined {
  const options = Object.entries(body?.properties ?? {}).filter(([name]) => !TEXT_FIELD.test(name));
  return body && { ...body, properties: Object.fromEntries(options) };
}

export function declarationsOf({ paths }: OpenApi, language: Language): string[] {
  const declarations = new Declarations(language);
  for (const [path, operations] of Object.entries(paths).filter(([path]) => path.startsWith('/v1/'))) {
    for (const [method, { requestBody, responses }] of Object.entries(operations)) {
      const stem = pascal(`${method === 'post' ? '' : method} ${path.replace(/^\/v1(\/admin)?|\{\w+\}/g, '')}`);
      const request = requestBody?.content?.['application/json']?.schema;
      declarations.body(request, stem, 'Request');
      if (path.endsWith('/stream')) declarations.body(withoutText(request), stem.replace('Stream', ''), 'Options');
      declarations.body(withoutText(requestBody?.content?.['multipart/form-data']?.schema), stem, 'Fields');
      declarations.body(responses[200]?.content?.['application/json']?.schema, stem, 'Response');
    }
  }
  return declarations.all;
}
