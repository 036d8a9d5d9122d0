/** `lint --fix` on one file. */

import { type FixOptions, type Linted, nextFix } from "../lint/fix";
import { encode } from "../read/encoding";
import { textDiff } from "../report/text-diff";
import { pushAll } from "../support/collections";
import type { Diagnostic } from "../support/diagnostic";
import { visible } from "../support/escapes";
import { listOf } from "../support/wording";
import { writeFile } from "./files";
import type { Session } from "./session";

/** One mend can uncover another. A file settles in a few rounds. */
const MOST_ROUNDS = 30;

/** Mends the file, or with `diff` shows how it would, and gives the findings that are left. */
export async function fixFile<T extends Linted>(
  session: Session,
  file: string,
  first: T,
  check: (bytes: Uint8Array) => Promise<T>,
  options: FixOptions & { readonly diff?: boolean },
): Promise<T> {
  const deleted: string[] = [];
  let linted = first;
  let bytes: Uint8Array | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { storage, document } = linted.reading;
    const declined: Diagnostic[] = [];
    const made = nextFix(linted, options, (why) => declined.push(why));
    const next = made && encode(made.edits, storage);
    if (made && !next) declined.push({ message: `not mended, since ${storage.encoding} cannot hold the result` });
    if (!made || !next) {
      session.warn(declined, document.source);
      break;
    }
    pushAll(deleted, made.deleted);
    [bytes, linted] = [next, await check(next)];
  }
  if (!bytes) return linted;
  const [before, after] = [first, linted].map(({ reading }) => reading.document.source);
  if (options.diff) session.out(textDiff(before.name, before.text, after.text, session.palette));
  else {
    await writeFile(file, bytes);
    const gone = deleted.length > 0 ? `, and deleted ${visible(listOf(deleted, Infinity))}` : "";
    session.say(`${visible(before.name)}: mended${gone}`);
  }
  return linted;
}
