// The tests that need no build, no server and no other program.
import base from '../jest.config.js';

export default {
  ...base,
  rootDir: '..',
  globalSetup: undefined,
  testMatch: ['<rootDir>/(src|tools|test/round-trip)/**/*.spec.ts', '<rootDir>/test/architecture.spec.ts'],
};
