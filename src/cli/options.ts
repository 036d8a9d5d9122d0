import { type Command, InvalidArgumentError, Option } from "commander";
import { NOTATIONS } from "../notations/table";
import { LIMITS, type Limits } from "../support/limits";
import { figure } from "../support/wording";
import { type ReadOptions, UNDEFINED_POLICIES } from "../syntax/notation";

/** What a config can set. */
export interface Settings extends ReadOptions {
  readonly select?: readonly string[];
  readonly ignore?: readonly string[];
}

export interface CommonOptions extends Settings {
  readonly quiet?: boolean;
  readonly color?: boolean;
  readonly config?: boolean;
}

/** Names separated by commas, added to those of an earlier use of the flag. A lone comma is itself a name. */
export function list(value: string, earlier: readonly string[] = []): string[] {
  return [
    ...earlier,
    ...(value === ","
      ? [value]
      : value
          .split(",")
          .map((item) => item.trim())
          .filter(Boolean)),
  ];
}

export function count(value: string): number {
  const number = /^\d[\d,_]*$/.test(value) ? Number(value.replace(/[,_]/g, "")) : Number.NaN;
  if (!Number.isSafeInteger(number)) throw new InvalidArgumentError("Give a whole number, such as 10.");
  return number;
}

export const MARKS = {
  operators: { pattern: /^(?:none|[()[\]{}*+?|, ]+)$/, help: "give marks from ()[]{}*+?| or none" },
  comments: {
    pattern: /^(?:none|(?:#|\/\/|;|--|\/\*|\(\*|\*[/)]|[, ])+)$/,
    help: "give marks from # // ; -- /* (* or none",
  },
} as const;

const marks = (kind: keyof typeof MARKS) => (value: string) => {
  if (!MARKS[kind].pattern.test(value)) throw new InvalidArgumentError(`Please ${MARKS[kind].help}.`);
  return value;
};

export function foldOption(): Option {
  return new Option("--fold", "put operators back: loops, options, groups and counts");
}

export function targetOption(description: string): Option {
  return new Option("--for <target>", description).choices(["llama.cpp", "antlr", "rfc", "ll1"]);
}

export function separatorOption(): Option {
  return new Option("--separator <text>", "the text that stands between terminals, such as ' '");
}

export function formatOption(...formats: string[]): Option {
  return new Option("--format <format>", "the form of the report").choices(["text", ...formats]).default("text");
}

export function limitOption(name: keyof Limits, what: string): Option {
  return new Option(`${LIMITS[name].flag} <n>`, `${what} (default: ${figure(LIMITS[name].initial)})`).argParser(count);
}

export function notationOption(flags: string, description: string, names = NOTATIONS.map(({ name }) => name)): Option {
  return new Option(flags, description).choices(names.toSorted());
}

/** The flags that every command which reads a grammar has. */
export function addCommonOptions(command: Command): Command {
  return command
    .optionsGroup("Reading:")
    .addOption(notationOption("--from <notation>", "the notation to read, if not the one detected"))
    .option("--start <name>", "the start symbol")
    .option("--keep <names>", "further entry points", list)
    .option("--tokens <names>", "symbols that are terminals, and need no rule", list)
    .option("--epsilon <mark>", "one more mark for the empty word")
    .option("--operators <marks>", "the bare marks that are operators, such as '{}[]', or none", marks("operators"))
    .option("--comments <marks>", "the marks that begin comments, such as '#', or none", marks("comments"))
    .option("--conventions <settings>", "any conventions of a hand-written file, each as NAME=VALUE", list)
    .addOption(new Option("--undefined <policy>", "what a name without a rule is").choices(UNDEFINED_POLICIES))
    .option("--encoding <name>", "the input's encoding, if not the one detected")
    .option("--precedence", "turn the precedence of operators into layers of rules")
    .option("--no-precedence", "do not, whatever gramnorm.json says")
    .option("--no-config", "do not read gramnorm.json")
    .optionsGroup("Limits:")
    .addOption(limitOption("maxInput", "bytes of input"))
    .addOption(limitOption("maxDepth", "depth of nested brackets"))
    .addOption(limitOption("maxRepeat", "a repetition count"))
    .addOption(limitOption("maxSize", "size of a grammar"))
    .optionsGroup("General:")
    .option("-q, --quiet", "show no warnings")
    .option("--color", "use colour even when not on a terminal")
    .option("--no-color", "never use colour");
}
