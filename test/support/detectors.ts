import type { Detector } from '../../src/detection/detector';

/** Finds what each type's pattern matches, so that a test decides exactly which spans the engine gets. */
export const patternDetector = (patterns: Record<string, RegExp>, id = 'builtin-regex'): Detector => ({
  id,
  kind: id === 'builtin-ner' ? 'ner' : 'regex',
  entityTypes: Object.keys(patterns),
  detect: (inputs) =>
    inputs.map(({ text }) =>
      Object.entries(patterns).flatMap(([type, pattern]) =>
        Array.from(text.matchAll(pattern), ({ 0: value, index: start }) => {
          return { type, start, end: start + value.length, confidence: 0.9, detector: id };
        }),
      ),
    ),
});

/** In place of the two built-in detectors, which the shipped policies name. */
export const detectorsFinding = (patterns: Record<string, RegExp>) => [
  patternDetector(patterns),
  patternDetector({}, 'builtin-ner'),
];
