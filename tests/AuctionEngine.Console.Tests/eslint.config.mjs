// The lint of the console's modules. Run it from the repository's root, as .ci/run does.
import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['**/vendor/**', '**/bin/**'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, uPlot: 'readonly' } } },
];
