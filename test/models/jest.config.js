// The tests that need the optional runtime and a real model. `npm run test:models` fetches both.
module.exports = { ...require('../../jest.config'), rootDir: '../..', testMatch: ['**/test/models/*.models.ts'] };
