import { Type, type Static, type TInteger, type TOptional } from '@sinclair/typebox';
import { DEFAULT_LIMITS } from '../../common';
import { Closed, OneOf } from '../../common/validation/schema';
import { MIN_SECRET_LENGTH } from '../../engine/session/keyring';
import { PROVIDER_NAMES } from '../providers';
import { ProviderSettings } from '../providers/upstream/upstream';
import { AuthSettings } from './auth.settings';

export const RagSettings = Closed({
  model: Type.Optional(Type.String({ minLength: 1, description: 'The model that answers questions.' })),
  provider: Type.Optional(OneOf(PROVIDER_NAMES, { description: 'Which entry of `llm` serves it.' })),
  embeddings: Type.Optional(OneOf(['none', 'local', 'openai'], { description: 'The default is none.' })),
  embedding_model: Type.Optional(
    Type.String({ minLength: 1, description: "A name on Hugging Face for `local`, the provider's for `openai`." }),
  ),
});
export type RagSettings = Static<typeof RagSettings>;

export const ProxySettings = Closed({
  images: Type.Optional(OneOf(['refuse', 'redact', 'pass'])),
  other_content: Type.Optional(OneOf(['refuse', 'pass'], { description: 'Audio, file ids and unknown blocks.' })),
  instruction: Type.Optional(Type.Boolean({ description: 'Tells the model to keep tokens as they are.' })),
  hints: Type.Optional(Type.Boolean({ description: 'Adds entity_context after the last message.' })),
  ttl_seconds: Type.Optional(
    Type.Integer({ minimum: 1, description: 'How long conversations are remembered. Absent: session.ttl_seconds.' }),
  ),
});
export type ProxySettings = Static<typeof ProxySettings>;

const Text = (description: string): ReturnType<typeof Type.String> => Type.String({ minLength: 1, description });
const Count = (description: string): TInteger => Type.Integer({ minimum: 1, description });

const TEN_YEARS = 10 * 365 * 24 * 3600;
const Seconds = (description: string): TInteger => Type.Integer({ minimum: 1, maximum: TEN_YEARS, description });

const limits = Object.fromEntries(
  Object.entries(DEFAULT_LIMITS).map(([name, value]) => [name, Type.Optional(Count(`The default is ${value}.`))]),
) as Record<keyof typeof DEFAULT_LIMITS, TOptional<TInteger>>;

const llm: Record<string, TOptional<typeof ProviderSettings>> = Object.fromEntries(
  PROVIDER_NAMES.map((name) => [name, Type.Optional(ProviderSettings)]),
);

/** The settings file. `npm run schemas` writes it to `schemas/config.schema.json`. */
export const SettingsFile = Closed(
  {
    host: Type.Optional(Text('The address to listen on.')),
    port: Type.Optional(Type.Integer({ minimum: 0, maximum: 65535, description: '0 takes any free port.' })),
    data_dir: Type.Optional(Text('Holds the SQLite file, the generated secret and downloaded models.')),
    database_url: Type.Optional(
      Type.String({ pattern: '^postgres(ql)?://', description: 'PostgreSQL in place of SQLite.' }),
    ),
    workers: Type.Optional(Type.Integer({ minimum: 1, maximum: 256, description: 'Processes on one port.' })),
    shutdown_seconds: Type.Optional(
      Type.Integer({ minimum: 1, maximum: 3600, description: 'How long requests in flight may take to finish.' }),
    ),
    policies_dir: Type.Optional(Text('Loaded on top of the shipped policies.')),
    default_policy: Type.Optional(Text('For requests that name none.')),
    log_level: Type.Optional(OneOf(['debug', 'info', 'warn', 'error', 'silent'])),
    session: Type.Optional(
      Closed({
        secrets: Type.Optional(
          Type.Array(Type.String({ minLength: MIN_SECRET_LENGTH }), {
            minItems: 1,
            description: 'The first encrypts, and any of them decrypts.',
          }),
        ),
        ttl_seconds: Type.Optional(Seconds('How long a session lasts after its latest transform.')),
        max_ttl_seconds: Type.Optional(Seconds('The most that a request may ask for.')),
        store: Type.Optional(OneOf(['memory', 'database', 'none'])),
      }),
    ),
    auth: Type.Optional(AuthSettings),
    audit: Type.Optional(
      Closed({
        enabled: Type.Optional(Type.Boolean()),
        file: Type.Optional(Text('Appended to, as JSON Lines. Absent: standard output.')),
      }),
    ),
    llm: Type.Optional(Closed(llm)),
    proxy: Type.Optional(ProxySettings),
    rag: Type.Optional(RagSettings),
    onnx_ner: Type.Optional(
      Closed({
        model: Type.Optional(
          Type.String({ pattern: '^\\w[\\w.-]*(/\\w[\\w.-]*)?$', description: 'A name on Hugging Face.' }),
        ),
        revision: Type.Optional(Type.String({ pattern: '^\\w[\\w./-]*$', description: 'Its commit, tag or branch.' })),
        folder: Type.Optional(Text('In place of model: a folder that holds one.')),
        file: Type.Optional(
          Type.String({ pattern: '^(\\w[\\w.-]*/)*[\\w.-]+\\.onnx$', description: 'Which of its ONNX files to run.' }),
        ),
        threads: Type.Optional(Type.Integer({ minimum: 1, maximum: 256, description: 'The default is 1.' })),
      }),
    ),
    limits: Type.Optional(Closed(limits)),
  },
  { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Coatcheck settings' },
);
export type SettingsFile = Static<typeof SettingsFile>;
