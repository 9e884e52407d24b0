import { CoatcheckError, type Limits } from '../../../common';
import type { Settings } from '../../config/settings';
import { PROVIDERS } from '../../providers';
import { fieldIn, type Prompt } from '../../providers/provider';
import { Upstream } from '../../providers/upstream/upstream';
import { upstreamFailed } from '../../providers/upstream/upstream-reply';

function textOf(content: unknown): string {
  if (typeof content === 'string') return content;
  if (!Array.isArray(content)) return '';
  const texts = content.filter((part) => fieldIn(part, 'type') === 'text').map((part) => fieldIn(part, 'text'));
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
    private readonly upstream: Upstream,
    private readonly limits: Limits,
  ) {}

  /** Undefined unless the settings name both a model and where to find it. */
  static from({ rag, llm, limits }: Pick<Settings, 'rag' | 'llm' | 'limits'>): ChatModel | undefined {
    const provider = PROVIDERS.find(({ name }) => llm?.[name] && name === (rag?.provider ?? name));
    if (rag?.model === undefined || !provider) return undefined;
    return new ChatModel(rag.model, new Upstream(provider, llm![provider.name]!, limits), limits);
  }

  async complete(prompt: Prompt, signal?: AbortSignal): Promise<string> {
    const json = await this.send(prompt, signal).catch((error: unknown) => {
      // A timeout is a 504 to the proxy's clients. Here every failure of the model has one status.
      throw error instanceof CoatcheckError ? new CoatcheckError(error.code, error.message) : error;
    });
    const text = textOf(this.upstream.provider.chat.contentOf(parseReply(json)));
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
    const { name, chat: format } = this.upstream.provider;
    const json = JSON.stringify({ model: this.name, ...format.request(prompt) });
    const reply = await this.upstream.send({ path: format.path, headers: format.headers, json, signal });
    if (reply.status === 200) return reply.text();
    reply.discard();
    const hint = [401, 403, 404].includes(reply.status) ? ` Check rag.model and llm.${name}.` : '';
    throw upstreamFailed(`The model's provider answered with status ${reply.status}.${hint}`);
  }
}
