import { escapeJson } from '../../common/json/json-scan';
import type { Syntax } from '../shared/encoding/escaped-source';
import type { TextFile } from '../shared/encoding/text-file';

export type JsonSyntax = Record<'document' | 'string' | 'bare', Syntax>;

const unicodeEscape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

export function jsonSyntax(file: TextFile): JsonSyntax {
  const encodable = (text: string): string =>
    file.canEncode(text) ? text : text.replace(/[^\0-\x7f]/g, unicodeEscape);
  return {
    // The engine reads valid JSON itself, and its edits come escaped.
    document: { name: 'json', write: ({ text }) => encodable(text) },
    string: {
      name: 'json string',
      escapes: { pattern: /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g, read: (escape) => JSON.parse(`"${escape}"`) as string },
      write: ({ text }) => encodable(escapeJson(text, 1)),
    },
    bare: { name: 'text', write: ({ text }) => text },
  };
}
