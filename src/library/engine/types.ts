import type { ErrorCode, Limits } from '../../common';
import type * as Files from '../../engine/files/files.schema';
import type * as Inspect from '../../engine/inspect/inspect.schema';
import type * as Rehydrate from '../../engine/rehydrate/rehydrate.schema';
import type * as Transform from '../../engine/transform/transform.schema';
import type { Camel } from './camel-case';

export interface EngineOptions {
  /** A folder of policy files, loaded on top of the shipped ones, and again when it changes. */
  readonly policiesDir?: string;
  /** Encrypts sessions: 16 characters or more. Of a list, the first encrypts and any decrypts. Absent: a random one. */
  readonly secret?: string | readonly string[];
  readonly defaultPolicy?: string;
  readonly ttlSeconds?: number;
  readonly maxTtlSeconds?: number;
  readonly limits?: Partial<Camel<Limits>>;
}

export interface ChatMessage {
  readonly role: string;
  readonly content?: unknown;
}

export type TransformOptions = Camel<Transform.TransformOptions>;
export type TransformRequest<Message extends ChatMessage = ChatMessage> = Camel<
  Omit<Transform.TransformRequest, 'input_messages'>
> & { inputMessages?: readonly Message[] };
export type TransformResponse<Message extends ChatMessage = ChatMessage> = Camel<
  Omit<Transform.TransformResponse, 'safe_messages'>
> & { safeMessages?: Message[] };
export type Session = Camel<Transform.SessionFields>;

export type RehydrateOptions = Camel<Rehydrate.RehydrateOptions>;
export type RehydrateRequest = RehydrateOptions & { output?: string; outputJson?: unknown };
export type RehydrateResponse = Camel<Rehydrate.RehydrateResponse>;

export type DetectRequest = Camel<Inspect.DetectRequest>;
export type DetectResponse = Camel<Inspect.DetectResponse>;
export type EvaluateRequest = Camel<Inspect.EvaluateRequest>;
export type EvaluateResponse = Camel<Inspect.EvaluateResponse>;

/** The fields beside `items` are defaults for all of them. */
export type BatchRequest<Request> = Partial<Request> & { items: readonly Partial<Request>[] };
export interface BatchResponse<Response> {
  results: ({ index: number } & ((Response & { error?: undefined }) | { error: string; code: ErrorCode }))[];
}
export type BatchTransformRequest = BatchRequest<TransformRequest> & { sharedSession?: boolean };
export type BatchTransformResponse = BatchResponse<Omit<TransformResponse, keyof Session> & Partial<Session>> &
  Partial<Session>;

export interface FileInput {
  readonly bytes: Uint8Array;
  /** A hint at the kind of file. Values in it are protected too. */
  readonly name?: string;
  readonly mediaType?: string;
}
type WithBytes<Response> = Camel<Response> & { file: { bytes: Uint8Array } };
export type TransformFileResponse = WithBytes<Files.TransformFileResponse>;
export type RehydrateFileResponse = WithBytes<Files.RehydrateFileResponse>;
export type TransformImageResponse = Camel<Files.TransformImageResponse>;

export interface EngineFiles {
  transform(file: FileInput, options?: TransformOptions): Promise<TransformFileResponse>;
  rehydrate(file: FileInput, options: RehydrateOptions): Promise<RehydrateFileResponse>;
  /** The text of an image, made safe, and where each value is shown. */
  transformImage(file: FileInput, options?: TransformOptions): Promise<TransformImageResponse>;
  /** The image with its values covered. */
  redactImage(file: FileInput, options?: TransformOptions): Promise<{ bytes: Uint8Array; mediaType: string }>;
}

/** Text, or UTF-8 that may be cut anywhere. */
export type Chunk = string | Uint8Array;
export type Chunks = AsyncIterable<Chunk> | Iterable<Chunk>;

export interface Summarised<Summary> {
  /** The usual response without the text, once the stream has been read to its end. `truncated` names cut lists. */
  readonly summary: Promise<Summary & { truncated?: string[] }>;
}
export type TransformSummary = Omit<TransformResponse, 'safeText' | 'safeJson' | 'safeMessages'>;
export type RehydrateSummary = Omit<RehydrateResponse, 'restoredText' | 'restoredJson'>;
export type TextIterable<Summary> = AsyncIterable<string> & Summarised<Summary>;
export type WebTextStream<Summary> = TransformStream<Chunk, string> & Summarised<Summary>;

/** Its functions need no `this`, so they can be taken out and passed on. */
export interface CoatcheckEngine {
  transform: <Message extends ChatMessage>(request: TransformRequest<Message>) => Promise<TransformResponse<Message>>;
  rehydrate: (request: RehydrateRequest) => Promise<RehydrateResponse>;
  detect: (request: DetectRequest) => Promise<DetectResponse>;
  evaluatePolicy: (request: EvaluateRequest) => Promise<EvaluateResponse>;
  /** The same as `evaluatePolicy`. */
  evaluate: (request: EvaluateRequest) => Promise<EvaluateResponse>;
  batchTransform: (request: BatchTransformRequest) => Promise<BatchTransformResponse>;
  batchDetect: (request: BatchRequest<DetectRequest>) => Promise<BatchResponse<DetectResponse>>;
  transformStream: (chunks: Chunks, options?: TransformOptions) => TextIterable<TransformSummary>;
  rehydrateStream: (chunks: Chunks, options: RehydrateOptions) => TextIterable<RehydrateSummary>;
  createTransformStream: (options?: TransformOptions) => WebTextStream<TransformSummary>;
  createRehydrateStream: (options: RehydrateOptions) => WebTextStream<RehydrateSummary>;
  readonly files: EngineFiles;
  /** Drops the sessions in memory, stops watching policies and ends the file readers. Later calls are refused. */
  close: () => void;
}
