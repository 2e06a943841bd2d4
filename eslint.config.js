const js = require('@eslint/js');
const { defineConfig, includeIgnoreFile } = require('eslint/config');
const jest = require('eslint-plugin-jest');
const globals = require('globals');
const path = require('node:path');
const typescript = require('typescript-eslint');

/** These tie Mapless to Comunica. Every other actor is written as a third party could have written it. */
const ADAPTERS = ['actor-optimize-query-operation-traverse', 'actor-rdf-resolve-quad-pattern-traverse'];

module.exports = defineConfig(
  includeIgnoreFile(path.join(__dirname, '.gitignore')),
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['**/*.js'], languageOptions: { sourceType: 'commonjs' } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['**/*.ts'],
    ignores: ['**/*.test.ts', 'solid.d.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    // This code runs for each document, link or row.
    files: ['packages/{look-up,sparql-client,traversal,demand,metadata,hypermedia,actor-http-client-*}/lib/**/*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'AssignmentExpression[left.type=MemberExpression] > :function.right',
          message:
            'V8 puts a function that is written straight into a property in the old generation, where it keeps all ' +
            'that it closes over until a full collection. Name it first, or pass it to a method.',
        },
      ],
    },
  },
  {
    files: ['packages/actor-*/lib/**/*.ts'],
    ignores: ADAPTERS.map(name => `packages/${name}/**`),
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^@mapless/(?:traversal$|[^/]+/)',
              message:
                'An actor imports only the bare name of a package, and never traversal. Make public what it needs.',
            },
          ],
        },
      ],
    },
  },
  { files: ['**/*.test.ts'], extends: [jest.configs['flat/recommended']] },
);
