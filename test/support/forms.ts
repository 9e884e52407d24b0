import sharp from 'sharp';

/** A multipart body with a boundary of its own, and its header. `name` is the file's; objects go as JSON. */
export async function formOf(content: Uint8Array | string | undefined, fields: Record<string, unknown> = {}) {
  const { name = 'upload', ...options } = fields;
  const form = new FormData();
  if (content !== undefined) form.append('file', new Blob([Buffer.from(content)]), name as string);
  for (const [key, value] of Object.entries(options)) {
    form.append(key, typeof value === 'string' ? value : JSON.stringify(value));
  }
  const encoded = new Response(form);
  return {
    body: Buffer.from(await encoded.arrayBuffer()),
    headers: { 'content-type': encoded.headers.get('content-type')! },
  };
}

/** A PNG of lines of text, in a font that comes with a dependency. */
export function imageOf(lines: readonly string[]) {
  const text = lines.join('\n').replace(/[&<]/g, (character) => `&#${character.charCodeAt(0)};`);
  const fontfile = require.resolve('pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf');
  return sharp({ text: { text, font: 'Liberation Sans 28', fontfile, spacing: 14, rgba: true } })
    .flatten({ background: 'white' })
    .extend({ top: 30, bottom: 30, left: 30, right: 30, background: 'white' })
    .png()
    .toBuffer();
}
