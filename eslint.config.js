import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Folders of src/, lowest first. Each may import only from those before it. */
const layers = [
  'c',
  'flow',
  'macros',
  'project',
  'semantics',
  'siblings',
  'proof',
  'rules',
  'config',
  'sources',
  'review',
  'mirror',
  'github',
  'queue',
  'service',
  'cli',
];

const importsPointDown = layers.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${layers.slice(index + 1).join('|')})/`,
            message: `Imports point down only: ${layers.join(' < ')}.`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['test/**', 'bench/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  importsPointDown,
  {
    files: ['src/{semantics,siblings,proof,rules}/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(MemberExpression > .property, ObjectPattern > Property > .key)[name="repository"]',
          message: 'Ask src/project, whose answers carry their gaps.',
        },
      ],
    },
  },
);
