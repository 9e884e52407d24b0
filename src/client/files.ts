/** A `File` brings its name, which helps to tell kinds apart that look alike. */
export type FileInput = Blob | Uint8Array | { name: string; content: Blob | Uint8Array | string };

export function formOf(file: FileInput, fields: object): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields) as [string, unknown][]) {
    if (value === undefined || value === null) continue;
    form.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
  const content = 'content' in file ? file.content : file;
  const blob = content instanceof Blob ? content : new Blob([content]);
  form.set('file', blob, 'name' in file ? file.name : 'file');
  return form;
}

/** The content of the `file` in a reply. */
export function fileBytes({ base64 }: { base64: string }): Uint8Array {
  const binary = atob(base64);
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}
