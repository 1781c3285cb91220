import js from '@eslint/js';

export default [
  js.configs.recommended,
  {
    rules: {
      // The type checker knows the browser's names.
      'no-undef': 'off',
      curly: 'error',
      eqeqeq: 'error',
      'no-eval': 'error',
      'prefer-const': 'error',
      'no-restricted-syntax': ['error', { selector: 'AssignmentExpression[left.property.name=/^(inner|outer)HTML$/]', message: 'Text must stay text: build elements with dom.js.' }],
    },
  },
];
