import { json } from "./json";
import type { Notation } from "./notation";
import { arrow, bnf, colon, compact } from "./plain";

/** In the order in which detection asks them: the most particular first. */
export const NOTATIONS: readonly Notation[] = [json, bnf, colon, arrow, compact];

/** Reads a text that looks like no notation, and so says what is wrong with it. */
export const FALLBACK = arrow;
