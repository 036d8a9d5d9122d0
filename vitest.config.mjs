import { defineConfig } from "vitest/config";

/** Ends a run with its totals on one plain line, for logs that are read by a script. */
const totals = {
  onTestRunEnd(modules) {
    const states = modules.flatMap((module) => [...module.children.allTests()].map((test) => test.result().state));
    const count = (state) => states.filter((each) => each === state).length;
    console.log(`${count("passed")} passed, ${count("failed")} failed`);
  },
};

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    reporters: ["default", totals],
    // The files share no state, and loading the source again for each takes longer than most of them do.
    isolate: false,
    maxWorkers: "100%",
  },
});
