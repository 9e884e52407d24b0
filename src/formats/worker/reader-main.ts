import { CoatcheckError } from '../../common';
import type { HeldFile, ReaderReply, ReaderRequest } from './file-reader';
import { readFile } from './read-file';

let held: HeldFile | undefined;

async function serve(request: Exclude<ReaderRequest, { do: 'release' }>): Promise<unknown> {
  if (request.do === 'open') return (held = await readFile(request.order)).content;
  return request.do === 'boxes' ? held!.boxesOf(request.spans) : held!.write(request.edits);
}

function describe(error: unknown): ReaderReply['error'] {
  if (error instanceof CoatcheckError) return { code: error.code, message: error.message, details: error.details };
  if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') {
    const message = 'The libraries for images and PDF are not installed. They come with coatcheck, not coatcheck-core.';
    return { code: 'GUARDAI_UNSUPPORTED_MEDIA', message };
  }
  return { code: 'GUARDAI_INTERNAL_ERROR', message: 'The reader for this kind of file failed.' };
}

const reply = (answer: Omit<ReaderReply, 'memory'>): void =>
  void process.send!({ ...answer, memory: process.memoryUsage.rss() } satisfies ReaderReply);

process.on('message', (request: ReaderRequest) => {
  if (request.do === 'release') held = undefined;
  else {
    serve(request).then(
      (result) => reply({ result }),
      (error: unknown) => reply({ error: describe(error) }),
    );
  }
});
process.on('disconnect', () => process.exit());
// A terminal or service manager signals the whole group, and a server that drains still needs its readers.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
reply({ isGreeting: true });
