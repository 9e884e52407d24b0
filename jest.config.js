module.exports = {
  testEnvironment: 'node',
  roots: ['src', 'test', 'tools'],
  testMatch: ['**/*.spec.ts'],
  testTimeout: 60_000,
  // Most of the slow tests wait for a server or a database, so two at a time pay off even on two cores.
  maxWorkers: 2,
  // In jest's sandbox each use of a global is a slow look-up, and detection uses these for every character.
  sandboxInjectedGlobals: ['Math', 'Number', 'String', 'Object', 'Array', 'Map', 'Set'],
  globalSetup: './test/support/optional-parts.mjs',
  // A lazy import names the built file.
  moduleNameMapper: { '^(\\./[\\w-]+/(?:open-\\w+|\\w+-file))\\.js$': '$1' },
  transform: {
    '\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2022',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
    // Node can require an ES module, and jest cannot.
    'pdfjs-dist/.+\\.mjs$': ['@swc/jest', { jsc: { target: 'es2022' }, sourceMaps: false }],
  },
  transformIgnorePatterns: ['/node_modules/(?!pdfjs-dist/)', '/dist/'],
};
