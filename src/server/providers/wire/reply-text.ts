import { parseJson, stringifyJson } from '../../../common/json/exact-json';
import { escapeJson, isJsonText } from '../../../common/json/json-scan';
import type { Destination, ReplyRestorer, TextStream } from '../endpoint';

const OPENS_JSON = /^[\s[]*(?:\{\s*"|\[\s*")/;
const QUOTE_OR_ESCAPE = /\\[^]|"/g;
const CUT_ESCAPE = /\\(?:u[\da-f]{0,3})?$/i;

/** What lies between the quotes of a JSON text: the odd ones are its strings. */
function splitAtQuotes(json: string): string[] {
  const stretches: string[] = [];
  let start = 0;
  for (const { 0: found, index } of json.matchAll(QUOTE_OR_ESCAPE)) {
    if (found !== '"') continue;
    stretches.push(json.slice(start, index));
    start = index + 1;
  }
  return [...stretches, json.slice(start)];
}

function decoded(source: string): string | undefined {
  try {
    return JSON.parse(`"${source}"`) as string;
  } catch {
    return undefined;
  }
}

/** The texts of one reply. Each is restored once, so that every repeat of it agrees with the first. */
export class ReplyText {
  private readonly known = new Map<string | undefined, Map<string, string>>();

  constructor(readonly restorer: ReplyRestorer) {}

  async whole(written: string, destination?: Destination): Promise<string> {
    if (written === '') return written;
    const known = this.knownFor(destination);
    let restored = known.get(written);
    if (restored === undefined) {
      // A script may open with a test: `[ "$a" = b ]`.
      const mayBeJson = !destination?.takes || written.trimStart().startsWith('{');
      const isBrokenJson = mayBeJson && OPENS_JSON.test(written) && !isJsonText(written);
      restored = await (isBrokenJson
        ? this.brokenJson(written, destination)
        : this.restorer.text(written, destination));
      known.set(written, restored);
    }
    return restored;
  }

  /** A list or an object. It is restored as one text, so that it is known again as a whole, keys and numbers too. */
  async json(written: unknown, destination?: Destination): Promise<unknown> {
    return parseJson(await this.whole(stringifyJson(written), destination));
  }

  /** A tool's input waits for its end, when it is plain whether it is JSON. */
  stream(destination?: Destination): TextStream {
    let written = '';
    let restored = '';
    let live: TextStream | undefined;
    return {
      push: async (chunk) => {
        written += chunk;
        if (destination || chunk === '') return '';
        const released = await (live ??= this.restorer.stream()).push(chunk);
        restored += released;
        return released;
      },
      end: async () => {
        if (!live) return this.whole(written, destination);
        const rest = await live.end();
        this.knownFor().set(written, restored + rest);
        return rest;
      },
    };
  }

  private knownFor(destination?: Destination): Map<string, string> {
    const key = destination && `${destination.takes ?? 'arguments'} ${destination.tool ?? ''}`;
    const known = this.known.get(key) ?? new Map<string, string>();
    this.known.set(key, known);
    return known;
  }

  /** JSON that was cut short stays the beginning of valid JSON, which clients parse as far as it goes. */
  private async brokenJson(written: string, destination?: Destination): Promise<string> {
    const stretches = splitAtQuotes(written);
    const last = stretches.pop()!;
    const cutEscape = decoded(last) === undefined ? (CUT_ESCAPE.exec(last)?.[0] ?? '') : '';
    stretches.push(last.slice(0, last.length - cutEscape.length));
    const strings = stretches.map((stretch, i) => (i % 2 === 1 ? decoded(stretch) : undefined));
    const plain = stretches.map((stretch, i) => strings[i] ?? stretch);
    const restored = (await this.restorer.json(plain, destination)) as string[];
    const sources = restored.map((text, i) =>
      text === plain[i] ? stretches[i]! : escapeJson(text, strings[i] === undefined ? 0 : 1),
    );
    return sources.join('"') + cutEscape;
  }
}
