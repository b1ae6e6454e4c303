import js from "@eslint/js";
import globals from "globals";

const markup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "write"];

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["scripts/**", "test/**"], languageOptions: { globals: globals.node } },
  { files: ["src/**", "test/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...markup.map((property) => ({ property, message: "Users' names must stay text." })),
      ],
    },
  },
];
