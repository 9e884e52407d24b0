import { UNRESTRICTED_CALLER } from '../../src/common/caller';
import { readFile } from '../../src/formats/worker/read-file';
import { sessionOf, useEngine, type TestEngineOptions } from './engine';

/** Parses on the test's own thread, which saves starting a process. */
const IN_PROCESS = { open: readFile, close: () => undefined };

const withBytes = <T extends { file: { base64: string } }>(response: T) => ({
  ...response,
  bytes: Buffer.from(response.file.base64, 'base64'),
});

/**
 * An engine that reads files in this process, for the enclosing file or `describe`.
 * A response is that of the route, with the file decoded in `bytes`.
 */
export function useFiles(options?: TestEngineOptions) {
  const test = useEngine({ fileReader: IN_PROCESS, ...options });
  const fileOf = (content: Uint8Array | string, name?, mediaType?) => ({
    bytes: Buffer.from(content),
    name,
    mediaType,
  });
  return Object.assign(test, {
    transformFile: async (content, { name, mediaType, ...fields }: Record<string, unknown> = {}) =>
      withBytes(await test.engine.files.transform(UNRESTRICTED_CALLER, fileOf(content, name, mediaType), fields)),
    /** The name and media type default to those of the transformed file. */
    async rehydrateFile(content, transformed, given: Record<string, unknown> = {}) {
      const { name = transformed.file?.name, mediaType = transformed.file?.media_type, ...fields } = given;
      const request = { ...sessionOf(transformed), ...fields };
      return withBytes(
        await test.engine.files.rehydrate(UNRESTRICTED_CALLER, fileOf(content, name, mediaType), request),
      );
    },
    transformImage: (content, fields = {}) =>
      test.engine.files.transformImage(UNRESTRICTED_CALLER, fileOf(content), fields),
    redactImage: (content, fields = {}) => test.engine.files.redactImage(UNRESTRICTED_CALLER, fileOf(content), fields),
  });
}
