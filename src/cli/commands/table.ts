import type { Entry } from "../command";
/** A command is loaded only when it runs. The first is the default. */
export const COMMANDS: readonly Entry[] = [
  {
    name: "normalize",
    summary: "run passes on a grammar (the default command)",
    load: () => import("./normalize"),
  },
  {
    name: "fmt",
    summary: "pretty-print a grammar, or convert it to another notation",
    load: () => import("./fmt"),
  },
  { name: "diff", summary: "list the productions in which two grammars differ", load: () => import("./diff") },
  {
    name: "equiv",
    summary: "look for a word that only one of two grammars derives",
    load: () => import("./equiv"),
  },
  { name: "lint", summary: "report mistakes in grammars, for people and CI", load: () => import("./lint") },
  {
    name: "analyze",
    summary: "show a grammar's size, forms, FIRST and FOLLOW sets and LL(1) conflicts",
    load: () => import("./analyze"),
  },
  {
    name: "parse",
    summary: "tell whether a grammar derives some words, and how",
    load: () => import("./parse"),
  },
  { name: "words", summary: "list, count or sample the words of a grammar", load: () => import("./words") },
  {
    name: "completion",
    summary: "print a completion script for bash, zsh or fish",
    load: () => import("./completion"),
  },
];
