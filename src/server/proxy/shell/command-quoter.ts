import { append, CoatcheckError } from '../../../common';
import type { JsonNode } from '../../../common/json/json-scan';
import { applyEdits } from '../../../common/span';
import type { Piece } from '../../../common/text/pieces';
import type { Quoter, ResolvedToken } from '../../../engine/rehydrate/restore-pieces';
import { DELETED_MASK, REDACTED_MASK } from '../../../engine/tokens/token';
import { HOLE, plainOnly } from './quoting';
import { readArguments, readScript } from './script-reader';
import type { ShellTool } from './shell-tools';
import type { Hole, Script } from './word-reader';

/** What a tool is given: JSON arguments, one script, or something that should have been JSON and is not. */
export type ToolInput = 'arguments' | 'script' | 'broken';

const cannotQuote = (type: string): CoatcheckError =>
  new CoatcheckError(
    'GUARDAI_OUTPUT_BLOCKED',
    `The model wrote a shell command in which a value of the type ${type} cannot be quoted safely, so it was not restored.`,
  );

/** Decides how each value goes into the commands of one call of a shell tool, so that it arrives as one literal. */
export function commandQuoter(tool: ShellTool, input: ToolInput): Quoter {
  return (pieces, tokens) => {
    const holes = new Map<ResolvedToken, Hole>();
    const scriptOf = (piece: Piece, i: number): Script => {
      const filled = tokens[i]!.filter(({ entry }) => entry);
      for (const token of filled) holes.set(token, tool.isPosix && input !== 'broken' ? [] : [plainOnly]);
      const edits = filled.map(({ start, end }) => ({ start, end, text: HOLE }));
      return {
        text: applyEdits(piece.text.replaceAll(HOLE, '?'), edits),
        holes: filled.map((token) => holes.get(token)!),
      };
    };

    const argumentLists = new Map<JsonNode, Script[]>();
    pieces.forEach((piece, i) => {
      const { leaf, key = '' } = piece;
      if (input === 'arguments' && (leaf?.kind !== 'string' || !tool.commandArguments.includes(key))) return;
      const script = scriptOf(piece, i);
      // A list of `commands` has a script in each item. Any other list is a program with its arguments.
      const list =
        input === 'arguments' && typeof leaf?.node.step === 'number' && key !== 'commands' && leaf.node.parent;
      if (list) append(argumentLists, list, script);
      else readScript(script);
    });
    for (const words of argumentLists.values()) {
      // No program has a space in its name, so the tool must hand this to a shell.
      if (/\s/.test(words[0]!.text)) words.forEach(readScript);
      else readArguments(words);
    }

    return (token, value, written) => {
      const hole = holes.get(token);
      if (!hole || value === DELETED_MASK || value === REDACTED_MASK) return value;
      const text = hole.reduceRight<string | undefined>((inner, quote) => inner && quote(inner), value);
      if (text !== undefined && !text.includes('\0')) return text;
      // No client can run a call that was cut short, and its `finish_reason` says more than an error would.
      if (input === 'broken') return written;
      throw cannotQuote(token.entry!.type);
    };
  };
}
