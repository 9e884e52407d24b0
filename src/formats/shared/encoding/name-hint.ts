import type { FileInput } from '../../format';

const EXTENSIONS: Record<string, string> = { tab: 'tsv', markdown: 'md', ndjson: 'jsonl' };
const SUBTYPES: Record<string, string> = {
  csv: 'csv',
  'tab-separated-values': 'tsv',
  markdown: 'md',
  json: 'json',
  ndjson: 'jsonl',
  jsonl: 'jsonl',
  xml: 'xml',
};

/** Whether the file's name or media type calls it one of these kinds, given as extensions. */
export function isCalled({ name, mediaType }: FileInput, ...kinds: string[]): boolean {
  const extension = /\.(\w+)$/.exec(name ?? '')?.[1]?.toLowerCase() ?? '';
  const subtype = /\/(?:x-)?([\w-]+)/.exec(mediaType ?? '')?.[1]?.toLowerCase() ?? '';
  return kinds.some((kind) => kind === (EXTENSIONS[extension] ?? extension) || kind === SUBTYPES[subtype]);
}
