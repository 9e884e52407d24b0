import type { TSchema } from '@sinclair/typebox';
import { isRecord } from '../../common/validation/request-checker';
import { expandText } from '../../common/yaml/variables';
import { PROVIDERS } from '../providers';
import { baseUrlVariable } from '../providers/provider';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The variables that win over the file, by the setting's path. Of two names, the first wins. */
export const VARIABLES: Readonly<Record<string, readonly string[]>> = {
  host: ['COATCHECK_HOST'],
  port: ['COATCHECK_PORT', 'GUARDAI_PORT'],
  data_dir: ['COATCHECK_DATA_DIR'],
  database_url: ['COATCHECK_DATABASE_URL'],
  workers: ['COATCHECK_WORKERS'],
  policies_dir: ['COATCHECK_POLICIES_DIR'],
  default_policy: ['COATCHECK_DEFAULT_POLICY'],
  log_level: ['COATCHECK_LOG_LEVEL'],
  'session.secrets': ['COATCHECK_SESSION_SECRET', 'GUARDAI_SESSION_SECRET'],
  'onnx_ner.model': ['COATCHECK_ONNX_MODEL'],
  'onnx_ner.folder': ['COATCHECK_ONNX_FOLDER'],
  ...Object.fromEntries(PROVIDERS.map((provider) => [`llm.${provider.name}.base_url`, [baseUrlVariable(provider)]])),
  'auth.disabled': ['COATCHECK_AUTH_DISABLED'],
};

export const fieldSchema = (schema: TSchema | undefined, key: string): TSchema | undefined =>
  (schema?.properties as Record<string, TSchema> | undefined)?.[key];

/** A variable is always text; this reads it as what the schema wants. What does not fit is left for the check. */
export function fromText(text: string, schema: TSchema | undefined): unknown {
  const type = schema?.type as string | undefined;
  if ((type === 'integer' || type === 'number') && /^\s*\d+(?:\.\d+)?\s*$/.test(text)) return Number(text);
  if (type === 'boolean' && /^(?:true|false|1|0)$/i.test(text)) return /^(?:true|1)$/i.test(text);
  if (type === 'array') return text.split(',').map((item) => item.trim());
  return text;
}

/**
 * Expands `${VAR}` and `${VAR:-fallback}` in parsed data, so that no variable can change the file's structure.
 * `onUnset` hears of each variable that has neither a value nor a fallback.
 */
export function expandVariables(
  data: unknown,
  schema: TSchema | undefined,
  env: Environment,
  onUnset: (variable: string, path: string[]) => void,
  path: string[] = [],
): unknown {
  const within = (item: unknown, key: string, itemSchema?: TSchema): unknown =>
    expandVariables(item, itemSchema, env, onUnset, [...path, key]);
  if (Array.isArray(data)) return data.map((item, i) => within(item, String(i), schema?.items as TSchema | undefined));
  if (isRecord(data)) {
    return Object.fromEntries(
      Object.entries(data).map(([key, item]) => [key, within(item, key, fieldSchema(schema, key))]),
    );
  }
  if (typeof data !== 'string' || !data.includes('${')) return data;
  const text = expandText(data, env, (variable) => onUnset(variable, path));
  return fromText(text, schema);
}
