import type { Limits } from '../../../common';
import { parseJson } from '../../../common/json/exact-json';
import { isJsonText, scanJson } from '../../../common/json/json-scan';
import { splitText } from '../../../common/text/pieces';
import { readJson, readText } from '../../../common/validation/text-size';
import { withCeilings } from '../../../engine/policy/ceilings';
import type { RehydrateCall, Rehydrator } from '../../../engine/rehydrate/rehydrator';
import { Restorer } from '../../../engine/rehydrate/restorer';
import { RestoreStream } from '../../../engine/streams/restore-stream';
import type { Destination, ReplyRestorer, TextStream } from '../../providers/endpoint';
import { commandQuoter, type ToolInput } from '../shell/command-quoter';
import { POSIX_SHELL, shellToolOf, type ShellTool } from '../shell/shell-tools';
import type { Conversation } from './conversation';

const FIELD = "the provider's reply";

/** Restores one reply of a conversation, and notes what the model wrote. */
export class Reply implements ReplyRestorer {
  private readonly forReader: RehydrateCall;
  private readonly openStreams = new Set<RestoreStream>();

  /** Throws if the caller may not use the channel. */
  constructor(
    private readonly rehydrator: Rehydrator,
    private readonly limits: Limits,
    private readonly conversation: Conversation,
    private readonly hashedIds: ReadonlyMap<unknown, string>,
    private readonly namedChannel?: string,
  ) {
    const { call, table } = conversation;
    this.forReader = {
      ...rehydrator.openOn(call.caller, table.session, { output_channel: namedChannel }),
      onHandover: (handover) => conversation.noteHandover(handover),
    };
  }

  async text(written: string, destination?: Destination): Promise<string> {
    if (written === '') return written;
    const source = readText(written, FIELD, this.limits);
    const { restored_text: restored } = await this.rehydrator.restore(this.callFor(destination, written), source);
    this.conversation.noteReply(written, restored);
    if (destination?.takes === 'argv') this.noteStringsOf(written, restored);
    return restored;
  }

  async json(written: unknown, destination?: Destination): Promise<unknown> {
    if (written === undefined) return written;
    const source = readJson(written, FIELD, this.limits);
    const { restored_text: restored } = await this.rehydrator.restore(this.callFor(destination), source);
    this.conversation.noteReply(source.text, restored);
    this.noteStringsOf(source.text, restored);
    return parseJson(restored);
  }

  stream(destination?: Destination): TextStream {
    const stream = new RestoreStream(this.rehydrator, this.callFor(destination));
    this.openStreams.add(stream);
    let [written, restored] = ['', ''];
    // No request can bring back a longer text, so it needs no note.
    const canComeBack = (): boolean => written.length <= this.limits.body_bytes;
    return {
      push: async (chunk) => {
        const text = await stream.push(chunk);
        if (canComeBack()) [written, restored] = [written + chunk, restored + text];
        return text;
      },
      end: async () => {
        const text = await stream.end();
        this.openStreams.delete(stream);
        if (!canComeBack()) return text;
        this.conversation.noteReply(written, restored + text);
        // A value went out before the word after it had come, so this notes each again, with its neighbours.
        if (written !== restored + text) await this.rehydrator.echo(this.callFor(destination), splitText(written));
        return text;
      },
    };
  }

  async echo(written: unknown, destination?: Destination): Promise<unknown> {
    if (written === undefined || written === null || written === '') return written;
    const call = this.callFor(destination);
    if (typeof written === 'string') return this.rehydrator.echo(call, readText(written, FIELD, this.limits));
    return parseJson(await this.rehydrator.echo(call, readJson(written, FIELD, this.limits)));
  }

  unhashed(id: unknown): unknown {
    return this.hashedIds.get(id) ?? id;
  }

  bookmark(responseId: string): Promise<void> {
    return this.conversation.bookmark(responseId);
  }

  /** Audits the texts that never reached their end. What they held back is dropped. */
  abandon(): void {
    for (const stream of this.openStreams) stream.abort();
    this.openStreams.clear();
  }

  /** Arguments that come back as an object are recalled string by string. Restoring keeps the order of the leaves. */
  private noteStringsOf(written: string, restored: string): void {
    const restoredLeaves = [...scanJson(restored)];
    [...scanJson(written)].forEach(({ kind, text }, i) => {
      if (kind === 'string') this.conversation.noteReply(text, restoredLeaves[i]!.text);
    });
  }

  /** A tool call must be no way around the channel that the request names, or those that its credential is bound to. */
  private callFor({ tool, takes }: Destination = {}, written?: string): RehydrateCall {
    const { caller, session, options, policy: whole, channel: readersChannel } = this.forReader;
    if (tool === undefined || !whole) return this.forReader;
    const [channel, ...ceilings] = whole.toolChannels(tool);
    const isOutOfBounds = caller.channels?.includes(channel) === false;
    if (this.namedChannel !== undefined || isOutOfBounds) ceilings.push(readersChannel);
    const policy = withCeilings(whole, ceilings);
    const restorer = new Restorer(session, policy, channel, options);
    const shell = takes === 'script' || takes === 'argv' ? POSIX_SHELL : shellToolOf(tool, policy);
    const input = shell && inputOf(shell, takes, written);
    const quoter = input && commandQuoter(shell, input);
    return { ...this.forReader, policy, guardPolicy: policy, channel, restorer, quoter };
  }
}

/** `written` is absent for the strings of JSON that is broken. Undefined for text that is no command. */
function inputOf(shell: ShellTool, takes: Destination['takes'], written?: string): ToolInput | undefined {
  if (written === undefined) return 'broken';
  if (isJsonText(written)) return takes === 'script' ? 'broken' : 'arguments';
  if (takes === 'script' || (takes === 'text' && shell.runsText)) return 'script';
  return /^\s*\{(?!\{)/.test(written) ? 'broken' : undefined;
}
