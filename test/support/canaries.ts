import { randomInt } from 'node:crypto';

/** Letters that occur nowhere else, fit for a name, a host, a key or a field. */
export const canary = (length = 16) => String.fromCharCode(...Array.from({ length }, () => randomInt(97, 123)));

/** Base64 depends on where a value starts within a group of three bytes. Each form leaves out the shared edges. */
const base64Forms = (bytes: Buffer, encoding: 'base64' | 'base64url') =>
  [0, 1, 2].map((shift) =>
    Buffer.concat([Buffer.alloc(shift), bytes])
      .toString(encoding)
      .slice(Math.ceil((shift * 4) / 3), Math.floor(((shift + bytes.length) * 4) / 3)),
  );

function formsOf(value: string) {
  const bytes = Buffer.from(value);
  const hex = bytes.toString('hex');
  return {
    raw: [bytes.toString('latin1'), JSON.stringify(value).slice(1, -1)],
    utf16: [Buffer.from(value, 'utf16le').toString('latin1')],
    hex: [hex],
    bytes: [bytes.join(','), hex.replace(/..(?!$)/g, '$& ')],
    base64: [...base64Forms(bytes, 'base64'), ...base64Forms(bytes, 'base64url')],
    url: [encodeURIComponent(value), new URLSearchParams({ v: value }).toString().slice(2), hex.replace(/../g, '%$&')],
  };
}

/** Names each value that is in `output` in any encoding or letter case, as "value (encoding)". */
export function leaksIn(output: string | Uint8Array, values: readonly string[]) {
  const haystack = Buffer.from(output).toString('latin1').toLowerCase();
  return values.flatMap((value) =>
    Object.entries(formsOf(value))
      .filter(([, forms]) => forms.some((form) => haystack.includes(form.toLowerCase())))
      .map(([encoding]) => `${value} (${encoding})`),
  );
}
