import { invalidInput } from '../../common/errors';

const MODEL_ID = /^\w[\w.:+-]{0,199}(?:\/\w[\w.:+-]{0,199}){0,5}$/;

const LIFECYCLE = /^(?:active|deprecated|retired)$/;

/** A query is not scanned, so it may hold only what the providers define, each in a form with no room for prose. */
const PARAMETERS = new Map([
  ['beta', /^(?:true|false)$/],
  ['api-version', /^(?:\d{4}-\d\d-\d\d(?:-preview)?|preview|latest|v\d)$/],
  ['limit', /^\d{1,4}$/],
  ['after_id', MODEL_ID],
  ['before_id', MODEL_ID],
  ['lifecycle', LIFECYCLE],
  ['lifecycle[]', LIFECYCLE],
  ['workspace_id', /^wrkspc_\w{1,64}$/],
]);

/** The query of a URL, checked and written anew, with its "?". */
export function checkedQuery(url: string): string {
  const start = url.indexOf('?');
  if (start < 0) return '';
  const query = new URLSearchParams(url.slice(start));
  if ([...query].some(([name, value]) => !PARAMETERS.get(name)?.test(value))) {
    const names = [...PARAMETERS.keys()].join(', ');
    throw invalidInput(`The query cannot be inspected. It may hold only these, with their usual values: ${names}.`);
  }
  return query.size > 0 ? `?${query.toString()}` : '';
}

/** As one path segment, which cannot lead out of the model list. */
export function checkedModelId(id: string): string {
  if (!MODEL_ID.test(id)) throw invalidInput('The model id in the path is not valid.');
  return id.replaceAll('/', '%2F');
}
