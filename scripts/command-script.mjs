// Makes the command one script, in which each of esbuild's chunks is a function. A chunk that a run does not import is
// never compiled, and takes no room in V8's cache of code. esbuild splits only ES modules, which Node loads slowly.
import { basename } from "node:path";
import { build } from "esbuild";

/** `import{a as b,c}from"./chunk.js";` or `import"./chunk.js";`, as esbuild opens a chunk. */
const IMPORT = /\bimport\s*(?:(\{[^}]*\}|\*\s*as [\w$]+|[\w$]+)\s*from\s*)?"([^"]+)"(?=;)/g;
/** `export{a as b,c};`, as it ends one. */
const EXPORT = /\bexport\s*\{([^}]*)\};\s*$/;
const LATER = /\bimport\("([^"]+)"\)/g;

const RUNTIME = `const made = new Map();
function load(path) {
  if (!chunks[path]) return require(path);
  if (!made.has(path)) made.set(path, chunks[path]());
  return made.get(path);
}
const later = async (path) => (chunks[path] ? load(path) : { default: require(path), ...require(path) });`;

function functionOf(code) {
  const binding = (names) => (names[0] === "{" ? names.replaceAll(" as ", ":") : names.replace(/^\*\s*as /, ""));
  const body = code
    .replace(IMPORT, (_, names, path) => `${names ? `var ${binding(names)}=` : ""}$$load("${path}")`)
    .replace(LATER, (_, path) => `$$later("${path}")`)
    .replace(EXPORT, (_, names) => `return{${names.replace(/([\w$]+) as ([\w$]+)/g, "$2:$1")}}`);
  return `function(){${body}\n}`;
}

/** What esbuild leaves outside ASCII is all in patterns, where an escape means the same. */
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;

export async function commandScript(options) {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: ["src/cli/entry.ts"],
    outdir: "dist",
    format: "esm",
    splitting: true,
    supported: {},
    legalComments: "none",
    write: false,
    metafile: true,
  });
  const chunks = outputFiles.map(({ path, text }) => `"./${basename(path)}":${functionOf(text)}`);
  const script = `(function (module, require) {"use strict";
${RUNTIME}
const $$load = load, $$later = later;
const chunks = {${chunks.join(",\n")}};
module.exports = load("./entry.js");
})`;
  return { script: script.replace(/[\x80-\uffff]/g, escaped), metafile };
}
