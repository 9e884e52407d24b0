import { BUILTIN_ENTITIES } from '../../src/detection/entities/catalogue';

/** The catalogue's examples that are plain text, with their values. */
export const EXAMPLES = BUILTIN_ENTITIES.flatMap(({ examples }) => examples)
  .filter((example) => typeof example === 'string')
  .map((example) => example.replace(/[«»]/g, ''));

export const exampleOf = (type: string) => {
  const [marked] = BUILTIN_ENTITIES.find(({ name }) => name === type).examples;
  return /«([^»]*)»/.exec(marked)[1];
};

/** One UTF-16 unit at a time, and every cut in two. */
export const everyCutting = (text: string) => [
  text.split(''),
  ...Array.from({ length: text.length + 1 }, (_, at) => [text.slice(0, at), text.slice(at)]),
];

export const inChunksOf = (length: number, text: string) =>
  Array.from({ length: Math.ceil(text.length / length) }, (_, i) => text.slice(i * length, (i + 1) * length));

/** Gives what was sent before the end, and all of it. */
export async function run(stream, chunks: string[]) {
  let early = '';
  for (const chunk of chunks) early += await stream.push(chunk);
  return { early, text: early + (await stream.end()), summary: stream.summary };
}
