import { CoatcheckError, SettingsError } from '../../../common/errors';
import type { Limits } from '../../../common/limits';
import { isRecord } from '../../../common/validation/request-checker';
import type { RagSettings } from '../../config/rag.settings';
import type { LlmSettings } from '../../providers/llm.settings';
import type { ProviderName } from '../../providers/provider';
import { Upstream } from '../../providers/upstream/upstream';
import { upstreamFailed } from '../../providers/upstream/upstream-errors';

/** Safe text only. */
export interface Prompt {
  readonly system: string;
  readonly user: string;
}

interface WireFormat {
  readonly path: string;
  readonly headers?: Record<string, string>;
  request(prompt: Prompt): object;
  /** Text, or a list of parts. */
  contentOf(reply: unknown): unknown;
}

// Anthropic demands a bound. Every one of its models takes this one.
const MAX_ANSWER_TOKENS = 4096;

const fieldOf = (value: unknown, name: string): unknown => (isRecord(value) ? value[name] : undefined);

const FORMATS: Readonly<Record<ProviderName, WireFormat>> = {
  openai: {
    path: '/chat/completions',
    request: ({ system, user }) => ({
      messages: [
        { role: 'system', content: system },
        { role: 'user', content: user },
      ],
    }),
    contentOf(reply) {
      const choices = fieldOf(reply, 'choices');
      const message = fieldOf(Array.isArray(choices) ? choices[0] : undefined, 'message');
      return fieldOf(message, 'content') ?? fieldOf(message, 'refusal');
    },
  },
  anthropic: {
    path: '/v1/messages',
    headers: { 'anthropic-version': '2023-06-01' },
    request: ({ system, user }) => ({
      max_tokens: MAX_ANSWER_TOKENS,
      system,
      messages: [{ role: 'user', content: user }],
    }),
    contentOf: (reply) => fieldOf(reply, 'content'),
  },
};

function textOf(content: unknown): string {
  if (typeof content === 'string') return content;
  if (!Array.isArray(content)) return '';
  const texts = content.filter((part) => fieldOf(part, 'type') === 'text').map((part) => fieldOf(part, 'text'));
  return texts.filter((text) => typeof text === 'string').join('');
}

function parseReply(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw upstreamFailed("The model's reply is not JSON.");
  }
}

/** The model that answers questions. No error repeats any of what it sent. */
export class ChatModel {
  private constructor(
    private readonly name: string,
    private readonly provider: ProviderName,
    private readonly upstream: Upstream,
    private readonly limits: Limits,
  ) {}

  /** Undefined unless the settings name both a model and where to find it. */
  static from({ rag, llm, limits }: { rag?: RagSettings; llm?: LlmSettings; limits: Limits }): ChatModel | undefined {
    const provider = rag?.provider ?? (llm?.anthropic && !llm.openai ? 'anthropic' : 'openai');
    const given = llm?.[provider];
    if (rag?.model === undefined || !given) return undefined;
    if (!URL.canParse(given.base_url)) throw new SettingsError(`llm.${provider}.base_url is not a valid URL.`);
    return new ChatModel(rag.model, provider, new Upstream(provider, given, limits), limits);
  }

  async complete(prompt: Prompt, signal?: AbortSignal): Promise<string> {
    const json = await this.send(prompt, signal).catch((error: unknown) => {
      // A timeout is a 504 to the proxy's clients. Here every failure of the model has one status.
      throw error instanceof CoatcheckError ? new CoatcheckError(error.code, error.message) : error;
    });
    const text = textOf(FORMATS[this.provider].contentOf(parseReply(json)));
    if (text.trim() === '') throw upstreamFailed("The model's reply holds no text.");
    if (Buffer.byteLength(text) > this.limits.text_bytes) {
      throw upstreamFailed(`The model's reply is past the limit of ${this.limits.text_bytes} (limits.text_bytes).`);
    }
    return text;
  }

  close(): Promise<void> {
    return this.upstream.close();
  }

  private async send(prompt: Prompt, signal?: AbortSignal): Promise<string> {
    const format = FORMATS[this.provider];
    const json = JSON.stringify({ model: this.name, ...format.request(prompt) });
    const reply = await this.upstream.send({ path: format.path, headers: format.headers, json, signal });
    if (reply.status === 200) return reply.text();
    reply.discard();
    const hint = [401, 403, 404].includes(reply.status) ? ` Check rag.model and llm.${this.provider}.` : '';
    throw upstreamFailed(`The model's provider answered with status ${reply.status}.${hint}`);
  }
}
