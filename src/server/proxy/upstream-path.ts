import { invalidInput } from '../../common/errors';
import { PROVIDERS } from '../providers';
import { MODEL_ID } from '../providers/provider';

const PARAMETERS = new Map(PROVIDERS.flatMap(({ query }) => Object.entries(query)));

/** The query of a URL, checked and written again, with its "?". */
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
