import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

export default defineConfig(
  { ignores: ['**/dist', '.cache', 'example/book', 'example/theme'] },
  js.configs.recommended,
  tseslint.configs.strict,
  // The type checker knows the globals of each file better than this rule does.
  { rules: { 'no-undef': 'off' } },
  {
    files: ['{src,preprocessors,lint-rules,scripts,bench}/**/*.ts'],
    extends: [tseslint.configs.strictTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Short callbacks and early returns of `report(…)` read better than they would with braces.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/no-misused-spread': ['error', { allow: ['string'] }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowAny: false }],
      // The functions in our interfaces are closures, which are meant to be destructured.
      '@typescript-eslint/unbound-method': 'off',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'No module-level mutable state.',
        },
        {
          selector: 'MemberExpression[object.name="z"][property.name="core"]',
          message: 'This keeps all of zod in the bundles, and doubles their size.',
        },
      ],
    },
  },
  {
    files: ['{src,preprocessors,lint-rules}/**/*.ts'],
    ignores: ['src/cli/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['argv', 'env', 'exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Only src/cli reads argv or env, prints or exits.',
        })),
      ],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
