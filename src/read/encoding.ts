import { isUtf8 } from "node:buffer";
import type { Edit } from "../document/edit";
import { applyEdits } from "../document/edit";
import { must } from "../support/collections";
import { Refusal } from "../support/diagnostic";
import { Source } from "../support/source";
import { didYouMean } from "../support/wording";

/** How a file was stored, so that it can be written back the same way. */
export interface Storage {
  readonly encoding: string;
  readonly lineEnd: string;
  /** The text with the line ends that it has in the file. */
  readonly raw: string;
}

const ENCODINGS = new Map(
  Object.entries({
    "utf-8": ["utf8", "ascii", "utf8sig"],
    "utf-16le": ["utf16le", "utf16", "ucs2"],
    "utf-16be": ["utf16be"],
    "windows-1252": ["windows1252", "cp1252", "latin1", "iso88591"],
  }).flatMap(([name, aliases]) => aliases.map((alias) => [alias, name])),
);

/** Bytes 0x80 to 0x9F of Windows-1252. Node 20's decoder treats them as Latin-1. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function strictly(bytes: Uint8Array, encoding: string): string | undefined {
  if (encoding === "windows-1252") {
    const latin = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
    return latin.replace(/[\x80-\x9f]/g, (char) => WINDOWS[char.charCodeAt(0) - 0x80]);
  }
  if (encoding === "utf-8")
    return isUtf8(bytes) ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString() : undefined;
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function encodingNamed(asked: string): string {
  const known = ENCODINGS.get(asked.toLowerCase().replace(/[-_]/g, ""));
  try {
    return known ?? new TextDecoder(asked).encoding;
  } catch {
    const help = didYouMean(asked, [...new Set(ENCODINGS.values())]);
    throw new Refusal({ message: `there is no encoding called '${asked}'`, help });
  }
}

/** UTF-16, by its byte-order mark or by where the zero bytes of ASCII characters fall. */
function sniff(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const opening = bytes.subarray(0, 400);
  const zeros = [0, 1].map((side) => opening.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(...zeros) <= opening.length / 4 || Math.min(...zeros) > opening.length / 16) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Whether the runs of bytes past ASCII are UTF-8 with a stray byte, rather than in a code page. */
function isMostlyValid(runs: readonly Uint8Array[]): boolean {
  const odd = runs.flatMap((run) => Buffer.from(run).toString().split(""));
  return odd.length >= 2 * odd.filter((char) => char === "\ufffd").length;
}

/** Whether the bytes past ASCII all come in the pairs that GBK has for common characters and marks. */
function isChinese(bytes: Uint8Array, runs: readonly Uint8Array[]): boolean {
  const isPaired = runs.every((run) =>
    /^(?:[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe])+$/.test(Buffer.from(run).toString("latin1")),
  );
  return isPaired && runs.some(({ length }) => length > 3) && strictly(bytes, "gbk") !== undefined;
}

function decodeBytes(bytes: Uint8Array, name: string, asked?: string): [text: string, encoding: string] {
  const told = asked === undefined || /^utf-?16$/i.test(asked) ? (sniff(bytes) ?? asked) : asked;
  const encoding = encodingNamed(told ?? "utf-8");
  const text = strictly(bytes, encoding);
  if (text !== undefined) return [text, encoding];
  if (told === undefined && bytes[0] !== 0xef) {
    const latin = must(strictly(bytes, "windows-1252"));
    const runs = Array.from(latin.matchAll(/[\x80-\uffff]+/g), ({ 0: run, index }) =>
      bytes.subarray(index, index + run.length),
    );
    if (!isMostlyValid(runs)) return isChinese(bytes, runs) ? decodeBytes(bytes, name, "gbk") : [latin, "windows-1252"];
  }
  const lossy = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  const start = Math.max(0, lossy.indexOf("\ufffd"));
  const problem = {
    message: `this is not valid ${encoding}`,
    help: "mend it, or name the file's encoding with --encoding",
  };
  throw new Refusal({ ...problem, span: { start, end: start + 1 } }, new Source(name, lossy));
}

export function unusualEncoding({ encoding, raw }: Storage): string | undefined {
  if (encoding !== "utf-8") return encoding;
  return raw[0] === "\ufeff" ? "UTF-8 with a byte-order mark" : undefined;
}

export function decode(input: Uint8Array | string, name: string, asked?: string): { source: Source; storage: Storage } {
  const [text, encoding] = typeof input === "string" ? [input, "utf-8"] : decodeBytes(input, name, asked);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS editors end a file with control-Z
  const source = new Source(name, text.replace(/^\ufeff+|\x1a$/g, "").replace(/\r\r\n|\r\n?/g, "\n"));
  const zero = source.text.indexOf("\0");
  if (zero >= 0) {
    const help = "if it is text, name its encoding with --encoding";
    throw new Refusal(
      { message: "this is a binary file, not a grammar", span: { start: zero, end: zero + 1 }, help },
      source,
    );
  }
  return { source, storage: { encoding, lineEnd, raw: text } };
}

/** The file's own text with edits made to it. What no edit touches keeps its line ends, even where they are mixed. */
function edited(edits: readonly Edit[], { raw, lineEnd }: Storage): string {
  const longer = raw.matchAll(/^\ufeff+|\r\r?\n/g);
  let [next, extra] = [longer.next().value, 0];
  const inRaw = new Map<number, number>();
  for (const offset of edits.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b)) {
    for (; next && (next[0][0] === "\ufeff" || next.index - extra < offset); next = longer.next().value)
      extra += next[0].length - Number(next[0][0] === "\r");
    inRaw.set(offset, offset + extra);
  }
  const moved = ({ start, end, text }: Edit) => ({
    start: must(inRaw.get(start)),
    end: must(inRaw.get(end)),
    text: text.replaceAll("\n", lineEnd),
  });
  return applyEdits(raw, edits.map(moved));
}

/** The bytes of a file after some edits, or nothing if its encoding cannot hold them. */
export function encode(edits: readonly Edit[], storage: Storage): Buffer | undefined {
  const [stored, { encoding }] = [edited(edits, storage), storage];
  if (encoding === "utf-8") return Buffer.from(stored);
  if (encoding === "utf-16le") return Buffer.from(stored, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(stored, "utf16le").swap16();
  const latin = stored.replace(/[\u0100-\uffff]/g, (char) => String.fromCharCode(0x80 + WINDOWS.indexOf(char)));
  const bytes = Buffer.from(latin, "latin1");
  return strictly(bytes, encoding) === stored ? bytes : undefined;
}
