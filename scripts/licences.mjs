// The licence texts of what a build holds.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export const SEPARATOR = "\n----\n\n";

/** The folder of a package, from a file in it: `node_modules/@scope/name` of `node_modules/@scope/name/lib/a.js`. */
const PACKAGE_FOLDER = /.*node_modules\/(?:@[^/]+\/)?[^/]+/;
const CC0 = "Dedicated to the public domain: https://creativecommons.org/publicdomain/zero/1.0/legalcode\n";

/** One notice for each package among the inputs of esbuild's metafiles. */
export function bundledLicences(metafiles) {
  const folders = metafiles.flatMap(({ inputs }) =>
    Object.keys(inputs).flatMap((path) => PACKAGE_FOLDER.exec(path) ?? []),
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((each) => /^(?:licen[cs]e|copying|notice)/i.test(each));
    if (files.length === 0 && license !== "CC0-1.0") throw new Error(`${name} has no licence text to ship`);
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8"));
    return `${name} (${license})\n\n${texts.join("\n") || CC0}`;
  });
  return notices.join(SEPARATOR);
}

/** Where installers put it, from the folder of the binary: an archive, Windows, Debian, Fedora or Arch. */
function installedLicence() {
  const places = ["../LICENSE", "LICENSE", "../share/doc/nodejs/LICENSE", "../share/licenses/nodejs/LICENSE"];
  return places
    .map((place) => join(dirname(realpathSync(process.execPath)), place))
    .filter(existsSync)
    .map((path) => readFileSync(path, "utf8"))
    .find((text) => text.startsWith("Node.js is licensed"));
}

/** From the archive that pkg has just unpacked: of those that it keeps, the one whose binary was written last. */
async function downloadedLicence({ nodeRange, platform, arch }) {
  const cache = join(homedir(), ".pkg-cache", "sea");
  const ending = `-${platform === "macos" ? "darwin" : platform}-${arch}${platform === "win" ? ".zip" : ".tar.gz"}`;
  const wanted = new RegExp(`^node-v?${nodeRange.replace("node", "")}[.-]`);
  const unpackedAt = (name) =>
    statSync(join(cache, platform === "win" ? `${name}.exe` : `${name}/bin/node`), { throwIfNoEntry: false })
      ?.ctimeMs ?? 0;
  const [name] = readdirSync(cache)
    .filter((file) => wanted.test(file) && file.endsWith(ending))
    .map((file) => file.replace(/\.(?:zip|tar\.gz)$/, ""))
    .sort((a, b) => unpackedAt(b) - unpackedAt(a));
  if (!name) return undefined;
  const entry = `${name}/LICENSE`;
  if (platform !== "win")
    return execFileSync("tar", ["-xzOf", `${name}.tar.gz`, entry], { cwd: cache, encoding: "utf8" });
  const unzipper = createRequire(createRequire(import.meta.url).resolve("@yao-pkg/pkg"))("unzipper");
  const { files } = await unzipper.Open.file(join(cache, `${name}.zip`));
  return (await files.find(({ path }) => path === entry)?.buffer())?.toString();
}

/** The licence of a target's Node, or of the one that runs this. It includes those of V8, OpenSSL and the rest. */
export async function nodeLicence(target) {
  if (process.env.NODE_LICENSE) return readFileSync(process.env.NODE_LICENSE, "utf8");
  const text = target ? await downloadedLicence(target) : installedLicence();
  if (!text) throw new Error("cannot find Node's licence; set NODE_LICENSE to the path of its LICENSE file");
  return text;
}
