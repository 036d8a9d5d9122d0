import type { Node } from "jsonc-parser";
import { lazy } from "../../support/collections";
import type { Span } from "../../support/source";

export const library = lazy((): typeof import("jsonc-parser") => require("jsonc-parser"));

/** The key and the value of one member of an object. */
export type Member = readonly Node[];

export const membersOf = (node: Node | undefined): Member[] =>
  (node?.children ?? []).map(({ children = [] }) => children);

export const spanOf = ({ offset, length }: { offset: number; length: number }): Span => ({
  start: offset,
  end: offset + length,
});
