import type { Detector, Scan } from './detector';
import { addAnswers } from './dialogue/answers';
import { findSpokenValues } from './dialogue/spoken-values';
import { builtinTypes } from './entities/catalogue';
import { NAME_TYPES } from './merge';
import { isCodeWord, isNameOfThing, isPlainWord, recordCells, scanNames, withoutRunOn } from './names/rules';
import { loadTagger } from './names/tagger';
import { createPatternScan } from './patterns';

/** Scans are linear and cannot be interrupted, so the deadline is looked at between texts. */
function inTurn(scan: Scan): Detector['detect'] {
  return (inputs, deadline) => {
    const findings = [];
    for (const { text, hints } of inputs) {
      if (findings.length % 64 === 63 && performance.now() > deadline) break;
      findings.push(scan(text, hints));
    }
    return findings;
  };
}

export function regexDetector(): Detector {
  const scanPatterns = createPatternScan();
  const scanWritten: Scan = (text, hints) => {
    const cells = recordCells(text);
    if (!hints.isByModel) addAnswers(text, hints.asked, cells);
    return scanPatterns(text, hints, cells).concat(scanNames(text, hints, cells));
  };
  return {
    id: 'builtin-regex',
    kind: 'regex',
    entityTypes: builtinTypes.all.map(({ name }) => name),
    detect: inTurn((text, hints) => {
      const findings = scanWritten(text, hints);
      return hints.isByModel ? findings : findings.concat(findSpokenValues(text, hints, scanWritten));
    }),
  };
}

/** Throws if the model file is missing or damaged. */
export function nerDetector(modelPath?: string): Detector {
  const tag = loadTagger(modelPath);
  const scan: Scan = (text, hints) =>
    tag(text, hints)
      .filter((name) => !isPlainWord(text, name) && !isNameOfThing(text, name, hints.key))
      .filter((name) => !isCodeWord(text, name, hints.key))
      .map((name) => withoutRunOn(text, name));
  return { id: 'builtin-ner', kind: 'ner', entityTypes: [...NAME_TYPES], detect: inTurn(scan) };
}
