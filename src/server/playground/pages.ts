import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { notFound } from '../../common';
import { packageFile } from '../../common/package';

const MEDIA_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
]);

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // With no policy allowed, the browser refuses every way of turning a string into markup.
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

const HEADERS = {
  'content-security-policy': CONTENT_SECURITY_POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cross-origin-resource-policy': 'same-origin',
  'cache-control': 'no-cache',
};

export interface PageFile {
  readonly headers: Readonly<Record<string, string>>;
  readonly bytes: Buffer;
}

function readFolder(): Map<string, PageFile> {
  const files = new Map<string, PageFile>();
  for (const name of readdirSync(packageFile('playground'))) {
    const type = MEDIA_TYPES.get(extname(name));
    if (!type) continue;
    files.set(name, {
      headers: { ...HEADERS, 'content-type': type },
      bytes: readFileSync(packageFile('playground', name)),
    });
  }
  return files;
}

/** The files of `playground/`, read at the first visit. A request only picks one by name, and never forms a path. */
export class Pages {
  private files?: ReadonlyMap<string, PageFile>;

  get(name: string): PageFile {
    const file = (this.files ??= readFolder()).get(name);
    if (!file) throw notFound('The playground has no such file.');
    return file;
  }
}
