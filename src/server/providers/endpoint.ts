import type { LeafFilter } from '../../common/text/pieces';
import type { SseEvent } from './upstream/upstream-reply';

export type JsonObject = Record<string, unknown>;

/** A field, a message or the like: the unit that is protected, and remembered, as one. */
export interface RequestPart {
  readonly value: unknown;
  /** Puts the safe value in its place in the request. */
  readonly replace: (safe: unknown) => void;
  /** It must depend on the leaf alone. Absent: every key, string and number is scanned. */
  readonly carriesText?: LeafFilter;
  /** An earlier turn of the model, which goes back as the model wrote it. */
  readonly byModel?: boolean;
  /** From a user or a tool, so the input guard reads it. */
  readonly untrusted?: boolean;
  /** Such as metadata. It follows the messages, and its tokens have no part in what the model writes. */
  readonly unseenByModel?: boolean;
}

/** An image whose bytes are in the request. */
export interface InlineImage {
  readonly base64: string;
  readonly replace: (base64: string, mediaType: string) => void;
}

/** What becomes of content that tokens cannot protect. */
export interface ContentRules {
  /** A list is filled with the request's images, for the proxy to redact. */
  readonly images: 'refuse' | 'pass' | InlineImage[];
  readonly other_content: 'refuse' | 'pass';
  /** Gives the stand-in for a personal id of a user or a cache. `safe` is the id with its tokens. */
  readonly hashId: (id: string, safe: string) => string;
}

/** Turns the provider's events into the client's. Either method may give none, one or several. */
export interface EventRestorer {
  next(event: SseEvent): Promise<SseEvent[]>;
  /** When the provider has closed the stream. It throws if the stream was cut short, and releases nothing then. */
  end(): Promise<SseEvent[]>;
  /** The event that tells this endpoint's clients of a failure in mid-stream. */
  failure(error: { message: string; code: string }): SseEvent;
}

/** One wire format. It finds the text and puts it back; it neither detects nor restores. */
export interface Endpoint {
  /**
   * Every part that may hold text. Tokens are numbered in this order, so what stays the same from turn to turn comes
   * first and the messages come last. Throws GUARDAI_INVALID_INPUT for what cannot be inspected.
   */
  parts(request: JsonObject, rules: ContentRules): RequestPart[];
  /** Adds the constant instruction, and hints after the last message. Absent where there is no prompt. */
  guide?(request: JsonObject, guidance: { instruction?: string; hints?: string }): void;
  /** The ids of the earlier responses and compactions that this request goes on from, the latest first. */
  continues?(request: JsonObject): string[];
  /** Restores a whole reply in place. Absent where replies hold no text. */
  restore?(reply: JsonObject, restorer: ReplyRestorer): Promise<void>;
  /** Absent where the endpoint does not stream. */
  stream?(restorer: ReplyRestorer): EventRestorer;
}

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
