import { builtinModules } from "node:module";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";
import noDroppedGenerator from "./lint/no-dropped-generator.js";

/** The packages that each package's source may import. */
const arrows = {
  fat: [],
  kernel: ["fat"],
  shell: ["kernel"],
  mkfs: ["fat"],
  guest: ["kernel"],
};

const onlyInNode = "Only a package's src/node and src/bin may use Node; the rest runs in browsers.";
const nodeImports = {
  regex: `^(node:|(${builtinModules.join("|")})$)|/node(/|$)|^@pennos/fat/internal`,
  message: onlyInNode,
};
const nodeGlobals = ["process", "Buffer", "require"].map((name) => ({ name, message: onlyInNode }));
const internalEntries = {
  regex: "^@pennos/\\w+/internal$",
  message: "Only pennos and @pennos/mkfs, which pin what they depend on, may use internal entries.",
};
const publicExportsOnly = {
  regex: "^pennos$|/(src|dist)/|/internal$",
  message: "The web app uses the packages through their public exports.",
};
const markupProperties = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Users choose the names of files and processes, so the page is built from text nodes.",
}));

function importRules([name, allowed]) {
  const forbidden = Object.keys(arrows).filter((other) => !allowed.includes(other));
  const direction = {
    regex: `^pennos$|^@pennos/(${forbidden.join("|")})|/(${Object.keys(arrows).join("|")}|pennos|web)/(src|dist)/`,
    message: `@pennos/${name} may import ${allowed.join(", ") || "no other package"}.`,
  };
  const everywhere = name === "mkfs" ? [direction] : [direction, internalEntries];
  const source = `packages/${name}/src`;
  return [
    {
      files: [`${source}/**`],
      rules: { "no-restricted-imports": ["error", { patterns: everywhere }] },
    },
    {
      files: [`${source}/**`],
      ignores: [`${source}/node/**`, `${source}/bin/**`],
      rules: {
        "no-restricted-imports": ["error", { patterns: [...everywhere, nodeImports] }],
        "no-restricted-globals": ["error", ...nodeGlobals],
      },
    },
  ];
}

export default defineConfig(
  { ignores: ["**/dist", "**/.turbo"] },
  typescript.configs.recommended,
  {
    rules: {
      curly: ["error", "multi-line"],
      eqeqeq: "error",
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["*/*/{src,test}/**/*.ts"],
    languageOptions: {
      parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname },
    },
    plugins: { pennos: { rules: { "no-dropped-generator": noDroppedGenerator } } },
    rules: { "pennos/no-dropped-generator": "error" },
  },
  {
    files: ["*/*/src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { considerDefaultExhaustiveForUnions: true },
      ],
    },
  },
  Object.entries(arrows).flatMap(importRules),
  {
    files: ["apps/web/src/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [nodeImports, publicExportsOnly] }],
      "no-restricted-globals": ["error", ...nodeGlobals],
      "no-restricted-properties": ["error", ...markupProperties],
    },
  },
);
