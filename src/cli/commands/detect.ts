import { spanConverter } from '../../common/text/offsets';
import { selectTypes } from '../../detection/entities/select-types';
import { listValues } from '../../engine/inspect/value-lister';
import { roundConfidence } from '../../engine/transform/protect';
import { scanOptionsFor } from '../../engine/transform/scan-options';
import { eachInput } from '../each-input';
import { endWith, EXIT } from '../exit';
import { Inputs } from '../io/inputs';
import { withEngine } from '../local-engine';
import type { DetectFlags } from '../options';
import { counted, note, print, printJson, warn } from '../terminal';

/** For offsets that come in rising order. */
function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const breaks = /\r\n?|\n/g;
  let [line, lineStart, next] = [1, 0, breaks.exec(text)];
  return (offset) => {
    for (; next && next.index < offset; next = breaks.exec(text)) [line, lineStart] = [line + 1, breaks.lastIndex];
    return { line, column: offset - lineStart + 1 };
  };
}

export async function detect(paths: string[], options: DetectFlags): Promise<void> {
  const inputs = new Inputs(paths, options);
  await withEngine(options, { database: true }, async ({ engine, caller }) => {
    const policy = engine.policyAccess.policyFor(caller, options.policy);
    const wanted = options.types?.flatMap((name) => selectTypes(policy.types, name, '--types').map((t) => t.name));
    const scan = scanOptionsFor(engine.detection, caller, policy, { language: options.language, entity_types: wanted });
    await inputs.awaitStandardInput(engine.limits.upload_bytes);

    const results = eachInput(inputs, engine.limits, options, async (file, { label }) => {
      const { source, removed } = await engine.files.read(file);
      const listing = { ...scan, types: policy.types, spanUnit: 'utf16', pace: source.pace } as const;
      const [positionOf, inCodePoints] = [positionsIn(source.text), spanConverter(source.text, 'codepoint')];
      const entities = (await listValues(engine.detection, source, listing))
        .filter(({ finding }) => wanted?.includes(finding.type) ?? true)
        .map(({ finding: { type, confidence, detector }, value, span }) => ({
          ...{ type, value: options.values ? value : undefined, span: inCodePoints(span) },
          ...{ ...positionOf(span.start), confidence: roundConfidence(confidence), detector },
        }));
      return { input: label, entities, removed };
    });

    let [found, read] = [0, 0];
    for await (const result of results) {
      const { input, entities, removed } = result;
      [found, read] = [found + entities.length, read + 1];
      for (const { part, reason } of removed) warn(`${input}: Did not read ${part}: ${reason}`);
      if (options.json) printJson(result);
      for (const { line, column, type, value } of options.json ? [] : entities) {
        print(`${input}:${line}:${column}: ${type}${value === undefined ? '' : ` ${JSON.stringify(value)}`}`);
      }
    }
    if (!options.json && read > 0) note(`${counted(found, 'value')} in ${counted(read, 'input')}.`);
    if (options.check && found > 0) endWith(EXIT.refused);
  });
}
