import { Type, type Static, type TInteger, type TOptional } from '@sinclair/typebox';
import { DEFAULT_LIMITS } from '../limits';
import { MIN_SECRET_LENGTH } from '../session/keyring';
import { Closed, OneOf } from '../validation/schema';

const { Optional } = Type;
const Text = (description: string): ReturnType<typeof Type.String> => Type.String({ minLength: 1, description });
const Count = (description: string): TInteger => Type.Integer({ minimum: 1, description });

const TEN_YEARS = 10 * 365 * 24 * 3600;
const Seconds = (description: string): TInteger => Type.Integer({ minimum: 1, maximum: TEN_YEARS, description });

const limits = Object.fromEntries(
  Object.entries(DEFAULT_LIMITS).map(([name, value]) => [name, Optional(Count(`The default is ${value}.`))]),
) as Record<keyof typeof DEFAULT_LIMITS, TOptional<TInteger>>;

/** The settings file. `npm run schemas` writes it to `schemas/config.schema.json`. */
export const SettingsFile = Closed(
  {
    host: Optional(Text('The address to listen on.')),
    port: Optional(Type.Integer({ minimum: 0, maximum: 65535, description: '0 takes any free port.' })),
    data_dir: Optional(Text('Holds the generated secret.')),
    policies_dir: Optional(Text('Loaded on top of the shipped policies.')),
    default_policy: Optional(Text('For requests that name none.')),
    log_level: Optional(OneOf(['debug', 'info', 'warn', 'error', 'silent'])),
    session: Optional(
      Closed({
        secrets: Optional(
          Type.Array(Type.String({ minLength: MIN_SECRET_LENGTH }), {
            minItems: 1,
            description: 'The first seals, and all of them open.',
          }),
        ),
        ttl_seconds: Optional(Seconds('How long a session lasts after its latest transform.')),
        max_ttl_seconds: Optional(Seconds('The most that a request may ask for.')),
        store: Optional(OneOf(['memory', 'none'])),
      }),
    ),
    auth: Optional(
      Closed({
        disabled: Optional(Type.Boolean({ description: 'Serves anyone who can reach the port.' })),
      }),
    ),
    limits: Optional(Closed(limits)),
  },
  { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Coatcheck settings' },
);
export type SettingsFile = Static<typeof SettingsFile>;
