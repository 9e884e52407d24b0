import type { Settings } from '../../config/settings';

const pick = <T extends object>(from: T, keys: readonly (keyof T)[]): object =>
  Object.fromEntries(keys.map((key) => [key, from[key]]));

/** A password can stand before the host or in the query, so only these parts of a URL are shown. */
function placeOf(url: string): string {
  if (!URL.canParse(url)) return '(set)';
  const { protocol, host, pathname } = new URL(url);
  // With a stray "/", "?" or "#" in a password, the parser takes a part of it for the host.
  return /^[^/]*\/\/[^/?#]*[/?#].*@/s.test(url) ? '(set)' : `${protocol}//${host}${pathname}`;
}

/** An allow list: a setting that is not named here, such as a secret that is added later, is never shown. */
export function shownSettings(settings: Settings): object {
  const { database_url, session, auth, audit, onnx_ner, llm = {}, proxy, rag } = settings;
  return {
    ...pick(settings, ['host', 'port', 'data_dir', 'policies_dir', 'default_policy']),
    ...pick(settings, ['workers', 'shutdown_seconds', 'log_level']),
    database_url: database_url && placeOf(database_url),
    session: { ...pick(session, ['store', 'ttl_seconds', 'max_ttl_seconds']), secret_count: session.secrets.length },
    auth: {
      disabled: auth.disabled ?? false,
      api_keys: auth.api_keys?.map((key) =>
        pick(key, ['name', 'scopes', 'tenant', 'policies', 'channels', 'rate_limit']),
      ),
      jwt: auth.jwt && {
        jwks_uri: placeOf(auth.jwt.jwks_uri),
        ...pick(auth.jwt, ['issuer', 'audience', 'scope_claim', 'tenant_claim']),
      },
    },
    audit: { enabled: audit?.enabled ?? true, file: audit?.file },
    llm: Object.fromEntries(
      Object.entries(llm).map(([name, given]) => [
        name,
        given && { base_url: placeOf(given.base_url), has_api_key: given.api_key !== undefined },
      ]),
    ),
    proxy: proxy && pick(proxy, ['images', 'other_content', 'instruction', 'hints', 'ttl_seconds']),
    rag: rag && pick(rag, ['model', 'provider', 'embeddings', 'embedding_model']),
    onnx_ner: onnx_ner && pick(onnx_ner, ['model', 'revision', 'folder', 'file', 'threads']),
  };
}
