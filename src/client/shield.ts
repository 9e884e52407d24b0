import type { FileInput } from './files';
import type { Chunks, RehydrateSummary, TextStream } from './text-stream';
import type { CallOptions } from './transport';
import type * as Api from './types';

/** Treat it as a secret. */
export type Session = Pick<Api.TransformRequest, 'session_id' | 'session_state'>;

type Own<Request> = Omit<Request, keyof Session | 'session_mode'>;
type RestoreOptions = Own<Api.RehydrateOptions>;

export interface ShieldOptions extends Own<Api.TransformOptions> {
  /** The server stores nothing, and the shield holds the sealed session. */
  stateless?: boolean;
  /** Goes on with the `session` of an earlier shield, or that of a reply such as a RAG query's. */
  session?: Session;
  /** Where restored text goes, unless a call says otherwise. */
  output_channel?: string;
}

/** What a shield needs of the client. */
interface Routes {
  transform(request: object, options?: CallOptions): Promise<Api.TransformResponse>;
  transformFile(file: FileInput, fields: object, options?: CallOptions): Promise<Api.TransformFileResponse>;
  rehydrate(request: object, options?: CallOptions): Promise<Api.RehydrateResponse>;
  rehydrateFile(file: FileInput, fields: object, options?: CallOptions): Promise<Api.RehydrateFileResponse>;
  rehydrateStream(request: Promise<object>, options?: CallOptions): TextStream<RehydrateSummary>;
}

const sessionOf = ({ session_id, session_state }: Session): Session =>
  session_state ? { session_state } : { session_id };

/** One session, for one conversation. If it expires, calls fail: a new one would give old tokens new meanings. */
export class Shield {
  readonly #client: Routes;
  readonly #defaults: Api.TransformOptions;
  readonly #channel?: string;
  #session?: Session;
  #lastTurn: Promise<unknown> = Promise.resolve();

  constructor(client: Routes, { stateless, session, output_channel, ...defaults }: ShieldOptions) {
    this.#client = client;
    this.#session = session && sessionOf(session);
    const mode = stateless ? 'sealed' : 'stored';
    // A session that goes on keeps its mode.
    this.#defaults = session && stateless === undefined ? defaults : { ...defaults, session_mode: mode };
    this.#channel = output_channel;
  }

  get session(): Session | undefined {
    return this.#session && { ...this.#session };
  }

  /** Text in, safe text out. */
  async protect(input: string, options?: CallOptions): Promise<string> {
    return (await this.transform({ input }, options)).safe_text;
  }

  /** The model's text in, restored text out. */
  async restore(output: string, request?: RestoreOptions, options?: CallOptions): Promise<string> {
    return (await this.rehydrate({ ...request, output }, options)).restored_text;
  }

  /** For one reply that comes in chunks: `push` each, then `flush`. It knows the tokens that exist when it is made. */
  restorer(request: RestoreOptions = {}, options?: CallOptions): TextStream<RehydrateSummary> {
    return this.#client.rehydrateStream(this.#reading(request, options), options);
  }

  async *restoreStream(chunks: Chunks, request?: RestoreOptions, options?: CallOptions): AsyncGenerator<string> {
    yield* this.restorer(request, options).pipe(chunks);
  }

  transform(request: Own<Api.TransformRequest>, options?: CallOptions): Promise<Api.TransformResponse> {
    return this.#extend(request, (body) => this.#client.transform(body, options));
  }

  transformFile(
    file: FileInput,
    fields: Own<Api.TransformFileFields> = {},
    options?: CallOptions,
  ): Promise<Api.TransformFileResponse> {
    return this.#extend(fields, (body) => this.#client.transformFile(file, body, options));
  }

  async rehydrate(request: Own<Api.RehydrateRequest>, options?: CallOptions): Promise<Api.RehydrateResponse> {
    return this.#client.rehydrate(await this.#reading(request, options), options);
  }

  async rehydrateFile(
    file: FileInput,
    fields: Own<Api.RehydrateFileFields> = {},
    options?: CallOptions,
  ): Promise<Api.RehydrateFileResponse> {
    return this.#client.rehydrateFile(file, await this.#reading(fields, options), options);
  }

  /** One at a time: two calls from one sealed state, or from none, would both hand out the next token. */
  #extend<Reply extends Session>(request: object, send: (body: object) => Promise<Reply>): Promise<Reply> {
    const given = Object.fromEntries(Object.entries(request).filter(([, value]) => value !== undefined));
    const turn = this.#lastTurn.then(async () => {
      const reply = await send({ ...this.#defaults, ...given, ...this.#sessionFields() });
      this.#session = sessionOf(reply);
      return reply;
    });
    this.#lastTurn = turn.then(
      () => undefined,
      () => undefined,
    );
    return turn;
  }

  /** Before the first transform, an empty session lets the output guard do its work. */
  async #reading(request: RestoreOptions, options?: CallOptions): Promise<object> {
    if (!this.#session) await this.protect('', { ...options, idempotencyKey: undefined });
    return { ...request, output_channel: request.output_channel ?? this.#channel, ...this.#sessionFields() };
  }

  /** Both are named, so that no request can bring a session of its own. */
  #sessionFields(): Session {
    return { session_id: this.#session?.session_id, session_state: this.#session?.session_state };
  }
}
