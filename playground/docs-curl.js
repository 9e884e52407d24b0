/**
 * @typedef {{ schema: import('./docs-fields.js').Schema, example?: Record<string, unknown> }} Media
 * @typedef {{ description?: string, content?: Record<string, Media> }} Body
 * @typedef {{ summary: string, tags: string[], security: { apiKey?: string[] }[], requestBody?: Body,
 *   responses: Record<string, Body>, parameters: { name: string, in: string, required?: boolean,
 *   description?: string, schema: import('./docs-fields.js').Schema }[] }} Operation
 * @typedef {Operation & { method: string, path: string }} Route
 */

const LONGEST_ONE_LINE_BODY = 80;

/** For a POSIX shell. @param {string} text */
const quoted = (text) => (/^[\w:/.=@-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`);

/** @param {Route} route */
function credentials({ path, security }) {
  if (security.length === 0) return [];
  if (!path.startsWith('/proxy/')) return ['-H "X-API-Key: $KEY"'];
  const provider = path.startsWith('/proxy/anthropic/')
    ? ['-H "X-API-Key: $ANTHROPIC_API_KEY"', "-H 'Anthropic-Version: 2023-06-01'"]
    : ['-H "Authorization: Bearer $OPENAI_API_KEY"'];
  return ['-H "X-Coatcheck-Key: $KEY"', ...provider];
}

/** @param {Record<string, Media>} content */
function body({ 'application/json': json, 'multipart/form-data': form }) {
  if (!json) return Object.entries(form?.example ?? {}).map(([name, value]) => `-F ${quoted(`${name}=${value}`)}`);
  const example = json.example ?? Object.fromEntries((json.schema.required ?? []).map((name) => [name, `<${name}>`]));
  const line = JSON.stringify(example);
  const text =
    line.length > LONGEST_ONE_LINE_BODY ? JSON.stringify(example, undefined, 2).replaceAll('\n', '\n  ') : line;
  return ["-H 'Content-Type: application/json'", `-d ${quoted(text)}`];
}

/** @param {Route} route @param {string} baseUrl It ends in a slash. */
export function curlFor(route, baseUrl) {
  const { method, path, requestBody, responses } = route;
  const url = quoted(baseUrl + path.slice(1).replace(/\{(\w+)\}/g, '<$1>'));
  const isImplied = method === (requestBody ? 'POST' : 'GET');
  const output = responses[200]?.content?.['image/*'] ? ['-o redacted.png'] : [];
  const start = `curl ${isImplied ? '' : `-X ${method} `}${url}`;
  return [start, ...credentials(route), ...body(requestBody?.content ?? {}), ...output].join(' \\\n  ');
}
