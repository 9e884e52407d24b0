// The tests that need the optional runtime and a real model. `npm run test:models` fetches both.
import base from '../../jest.config.js';

export default { ...base, rootDir: '../..', testMatch: ['**/test/models/*.models.ts'] };
