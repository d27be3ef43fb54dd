import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";

export default defineConfig([
  globalIgnores(["site/", ".site.*/"]),
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error", "no-eval": "error", "no-implied-eval": "error" } },
  {
    // Module scripts do not load from file://, so these are classic ones that share only window.atlas.
    files: ["**/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, atlas: "readonly", echarts: "readonly" } },
    rules: { "no-implicit-globals": ["error", { lexicalBindings: true }] },
  },
]);
