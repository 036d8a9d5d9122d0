// The esbuild options that the library, the command and the executable share.

/** Keeps out of the start-up what our dependencies load and we never use. */
const trimmed = {
  name: "trimmed",
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ path }) => ({ path, namespace: "unused" }));
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
    build.onResolve(
      { filter: /^\.\/(?:impl\/)?(?:format|edit|string-intern)(?:\.js)?$/ },
      async ({ path, pluginData, resolveDir, kind }) =>
        pluginData
          ? undefined
          : { ...(await build.resolve(path, { resolveDir, kind, pluginData: true })), sideEffects: false },
    );
  },
};

export const BUNDLE = {
  mainFields: ["module", "main"],
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  supported: { "dynamic-import": false },
  logLevel: "warning",
  plugins: [trimmed],
};
