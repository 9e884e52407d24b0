/** Where restored text goes: to the reader, or into the arguments of a tool. */
export interface Destination {
  readonly tool?: string;
  /** In the place of JSON arguments: free text, a shell script, or a program with its arguments as `{"command": […]}`. */
  readonly takes?: 'text' | 'script' | 'argv';
}

/** Restores one text that arrives in parts. What `push` and `end` give, joined, is the whole text restored. */
export interface TextStream {
  push(chunk: string): Promise<string>;
  end(): Promise<string>;
}

/** The way back for one reply. All that it restores is noted, so that it goes upstream again as the model wrote it. */
export interface ReplyRestorer {
  /** Text that is JSON, such as tool arguments, stays valid JSON. */
  text(written: string, destination?: Destination): Promise<string>;
  json(written: unknown, destination?: Destination): Promise<unknown>;
  stream(destination?: Destination): TextStream;
  /** For what the provider repeats of the request, or of text already restored: not guarded, audited or noted as a turn. */
  echo(written: unknown, destination?: Destination): Promise<unknown>;
  /** An id of a user or a cache that the provider repeats, with its tokens if it went up as a hash. */
  unhashed(id: unknown): unknown;
  /** Lets a later request go on from the response with this id. */
  bookmark(responseId: string): Promise<void>;
}
