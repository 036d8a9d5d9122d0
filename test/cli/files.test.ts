import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { isSamePath, writeFile } from "../../src/cli/files";
import { gramnorm, inFolder } from "../support/cli";

const OLD = "S   ->   a|b\n";
const text = (path) => fs.readFileSync(path, "utf8");

function linked() {
  inFolder({ "a.cfg": OLD });
  fs.linkSync("a.cfg", "b.cfg");
}

/** Lets the first write to the file itself change two bytes, and fails so many after it. */
function failWrites(count) {
  const [write, { ino }] = [fs.writeSync, fs.statSync("a.cfg")];
  let calls = 0;
  vi.spyOn(fs, "writeSync").mockImplementation((descriptor, bytes, offset, length, position) => {
    if (fs.fstatSync(descriptor).ino !== ino || calls > count)
      return write(descriptor, bytes, offset, length, position);
    if (calls++ === 0) return write(descriptor, bytes, offset, 2, position);
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  });
}

afterEach(() => vi.restoreAllMocks());

test("--write keeps a hard link", async () => {
  linked();
  expect((await gramnorm("fmt --write a.cfg")).exit).toBe(0);
  expect(text("b.cfg")).toBe("S -> a | b\n");
  expect(fs.statSync("a.cfg").nlink).toBe(2);
});

test.each(["", "short", "é".repeat(50)])(
  "a linked file becomes exactly %j, with nothing left beside it",
  async (next) => {
    linked();
    await writeFile("a.cfg", next);
    expect([text("b.cfg"), fs.readdirSync(".")]).toEqual([next, ["a.cfg", "b.cfg"]]);
  },
);

test.each(["short", "long".repeat(20)])("a failed write of %j to a linked file is undone", async (next) => {
  linked();
  failWrites(1);
  await expect(writeFile("a.cfg", next)).rejects.toThrow("cannot write a.cfg: the disk is full");
  expect([text("b.cfg"), fs.readdirSync(".")]).toEqual([OLD, ["a.cfg", "b.cfg"]]);
});

test("a write that cannot be undone leaves the old text, and says where", async () => {
  linked();
  failWrites(Infinity);
  const { err, exit } = await gramnorm("fmt --write a.cfg");
  const copy = `.a.cfg.${process.pid}.bak`;
  expect([exit, text(copy)]).toEqual([2, OLD]);
  expect(err).toContain(copy);
});

test.each([
  ["new", "./new", true],
  ["new", "deep/../new", true],
  ["deep/er/new", "short/new", true],
  ["deep/new", "short/../new", true],
  ["new", "short/../new", false],
  ["deep/new", "dangling", true],
  ["deep/new", "chain", true],
  ["old", "hard", true],
  ["old", "new", false],
  ["new", "other", false],
  ["loop", "new", false],
  ["old/new", "missing/new", false],
  ["/dev/null", "/dev/null", false],
])("isSamePath(%s, %s) is %s", (a, b, expected) => {
  inFolder({ old: "", "deep/er/file": "" });
  fs.linkSync("old", "hard");
  const links = { short: "deep/er", dangling: "short/../new", chain: "dangling", loop: "loop" };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, name);
  expect([isSamePath(a, b), isSamePath(b, a)]).toEqual([expected, expected]);
});
