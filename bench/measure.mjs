// Times whole processes. Peak memory comes from GNU time, where that is installed.
import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { median } from "../tooling/common.mjs";

const hasTime = spawnSync("/usr/bin/time", ["-f", "%M", "true"]).status === 0;
const CAP_SECONDS = 60;

function once(argv, output, withMemory) {
  const [command, ...args] = withMemory ? ["/usr/bin/time", "-f", "%M", "timeout", CAP_SECONDS, ...argv] : argv;
  const descriptor = openSync(output, "w");
  const began = performance.now();
  const { status, stderr } = spawnSync(command, args, {
    stdio: ["ignore", descriptor, "pipe"],
    encoding: "utf8",
    timeout: withMemory ? undefined : 1000 * CAP_SECONDS,
  });
  const seconds = (performance.now() - began) / 1000;
  closeSync(descriptor);
  const failure = seconds >= CAP_SECONDS ? `over ${CAP_SECONDS} s` : status === 0 ? undefined : `exit ${status}`;
  return {
    seconds,
    megabytes: withMemory ? Number(stderr.trim().split("\n").at(-1)) / 1024 : undefined,
    status,
    failure,
  };
}

/** Runs jobs in turn, so that a busy moment slows each alike, and gives each one's medians. A slow job runs once. */
export function sideBySide(jobs, { rounds = 5, memory = true } = {}) {
  const runs = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    jobs.forEach(({ argv, output }, at) => {
      if (round === 0 || runs[at][0].seconds < 10) runs[at].push(once(argv, output, memory && hasTime));
    });
  }
  return runs.map((all) => ({
    ...all[0],
    seconds: median(all.map(({ seconds }) => seconds)),
    megabytes: all[0].megabytes && median(all.map(({ megabytes }) => megabytes)),
  }));
}
