import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const tests = ['**/*.spec.ts', 'test/**'];

export default typescript.config(
  { ignores: ['dist', '.dist-*', 'coverage', '.cache', '**/.venv'] },
  js.configs.recommended,
  typescript.configs.strictTypeChecked,
  {
    languageOptions: { globals: globals.node, parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-misused-spread': ['error', { allow: ['string'] }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // Nest declares its plain option objects as classes.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // Hot loops index typed arrays within bounds that they have just checked.
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  {
    files: [...tests, '**/*.js', '**/*.mjs'],
    extends: [typescript.configs.disableTypeChecked],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'off' },
  },
  { files: ['playground/**', 'test/playground/**'], languageOptions: { globals: globals.browser } },
  { files: tests, languageOptions: { globals: globals.jest } },
);
