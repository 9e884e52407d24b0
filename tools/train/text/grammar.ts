// A grammar file is a list of rules. "= name" or "= name label" opens one, and each line below it is one way to write
// it; " ~ " parts several ways on one line. In a way, <name> stands for a rule, <Name> for the same with a capital, and
// <a|b|> for a choice. \n, \t, \<, \> and \| are escapes. A line that starts with "# " is a comment.
import { capitalise, type Label, type Piece } from './passage';
import type { Random } from './random';

type Part = string | { readonly rule: string } | { readonly choices: readonly Way[] };
type Way = readonly Part[];

interface Rule {
  readonly label?: Label;
  readonly ways: Way[];
}

/** Rules that are written in code, such as a random surname. */
export type Fillers = Readonly<Record<string, () => string>>;

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t' };

function parseWay(source: string): Way {
  const open: Part[][][] = [[[]]];
  for (const [symbol, rule] of source.matchAll(/<([A-Za-z][\w-]*)>|\\.|[<>|]|[^<>|\\]+/g)) {
    const choices = open.at(-1)!;
    const way = choices.at(-1)!;
    if (rule) way.push({ rule });
    else if (symbol === '<') open.push([[]]);
    else if (symbol === '|' && open.length > 1) choices.push([]);
    else if (symbol === '>' && open.length > 1) open.at(-2)!.at(-1)!.push({ choices: open.pop()! });
    else way.push(symbol.startsWith('\\') ? (ESCAPES[symbol[1]!] ?? symbol[1]!) : symbol);
  }
  if (open.length > 1) throw new Error(`A "<" is not closed in the grammar line: ${source}`);
  return open[0]![0]!;
}

export class Grammar {
  private readonly rules = new Map<string, Rule>();

  /** A rule that several sources define has the ways of them all. */
  constructor(
    sources: readonly string[],
    private readonly fillers: Fillers,
    private readonly random: Random,
  ) {
    let rule: Rule | undefined;
    for (const line of sources.join('\n').split('\n')) {
      const [, name, label] = /^= (\S+)(?: (\S+))?$/.exec(line) ?? [];
      if (name) this.rules.set(name, (rule = this.rules.get(name) ?? { label: label as Label | undefined, ways: [] }));
      else if (line && !line.startsWith('# ')) rule?.ways.push(...line.split(' ~ ').map(parseWay));
    }
  }

  /** Writes one instance of a rule. Where labelled rules nest, the outermost label holds. */
  expand(name: string): Piece[] {
    if (/^[A-Z]/.test(name)) {
      const pieces = this.expand(name.toLowerCase());
      return pieces.map((piece, index) => (index === 0 ? { ...piece, text: capitalise(piece.text) } : piece));
    }
    const filler = this.fillers[name];
    if (filler) return [{ text: filler() }];
    const rule = this.rules.get(name);
    if (!rule) throw new Error(`The grammar has no rule <${name}>.`);
    const pieces = this.write(this.random.pick(rule.ways));
    return rule.label ? [{ text: pieces.map(({ text }) => text).join(''), label: rule.label }] : pieces;
  }

  private write(way: Way): Piece[] {
    return way.flatMap((part) => {
      if (typeof part === 'string') return { text: part };
      return 'rule' in part ? this.expand(part.rule) : this.write(this.random.pick(part.choices));
    });
  }
}
