import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  // Parts of the tests run in the page too.
  { languageOptions: { globals: globals.browser } },
  { files: ["tests/**"], languageOptions: { globals: globals.node } },
];
