import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

/** Imports point down this list only. */
const LAYERS = [
  'cli',
  'index.ts',
  'driving.ts',
  'viewing.ts',
  'driver',
  'formats',
  'terrain',
  'result',
  'jobs',
  'model',
  'fields',
  'delaunay',
  'overlay',
  'features',
  'network',
  'geometry',
];

// prettier-ignore
const WEB_LAYERS = [
  'app', 'tiles', 'lessons', 'saved', 'terrain', 'validity', 'layers', 'clashes', 'answers', 'export', 'watch', 'samples',
  'scene', 'state', 'worker', 'ui',
];

/** All of src/ that web/ may import. */
const ENTRIES = ['index', 'viewing', 'driving', 'formats/project', 'geometry/box', 'geometry/grid', 'geometry/vector'];

const VIEWER = { regex: '^(react|react-dom|three|zustand)(/|$)|/web/', message: 'src/ knows nothing of the viewer.' };
const NODE = { regex: `^(node:.*|${builtinModules.join('|')})$`, message: 'Only src/cli/ uses Node.' };

function layerRules(layer, position) {
  const patterns = [VIEWER];
  const banned = ['window', 'document', 'navigator', 'localStorage'];
  if (layer !== 'cli') {
    const above = LAYERS.slice(0, position).join('|');
    patterns.push(NODE, {
      regex: `^(\\.\\.?/)+(${above})(/|$)`,
      message: `Imports point down: ${LAYERS.join(' > ')}.`,
    });
    banned.push('process', 'Buffer');
  }
  return {
    files: [layer.endsWith('.ts') ? `src/${layer}` : `src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...banned] },
  };
}

function webRules(layer, position) {
  const entries = ENTRIES.filter((entry) => entry !== 'driving' || layer === 'worker');
  const patterns = [
    NODE,
    { regex: `/src/(?!(${entries.join('|')})\\.ts$)`, message: `Use one of these in src/: ${entries.join(', ')}.` },
    {
      regex: `^(\\.\\./)+(${WEB_LAYERS.slice(0, position).join('|')})/`,
      message: `Imports point down: ${WEB_LAYERS.join(' > ')}.`,
    },
  ];
  return { files: [`web/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', 'build', 'register/*.js', 'test-results', 'playwright-report', 'fuzz-failures']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400 }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['examples/three/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/**', 'e2e/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['web/**'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  WEB_LAYERS.map(webRules),
  LAYERS.map(layerRules),
);
