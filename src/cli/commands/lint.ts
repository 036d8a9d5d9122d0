import { statSync } from "node:fs";
import type { Command } from "commander";
import type { Warning } from "../../document/document";
import { lower } from "../../document/lower";
import { Work } from "../../language/work";
import type { Check } from "../../lint/check";
import { TARGET_CHECKS } from "../../lint/checks/targets";
import { withObjections } from "../../lint/objections";
import { lint, mistypedCodes, wantedBy } from "../../lint/run";
import { Subject } from "../../lint/subject";
import { CHECK_NAMES, CHECKS, selected } from "../../lint/table";
import { diagnosticText } from "../../report/diagnostic";
import { FORMATS, type Outcome } from "../../report/findings";
import { table } from "../../report/table";
import { Refusal, within } from "../../support/diagnostic";
import { visible } from "../../support/escapes";
import { plural, wrapped } from "../../support/wording";
import { Buffered } from "../buffered";
import { addCommonOptions, type CommonOptions, formatOption, limitOption, list, targetOption } from "../options";
import { EXIT, type Exit, nameOf, type Session } from "../session";

interface Options extends CommonOptions {
  readonly format: string;
  readonly explain?: string;
  readonly fix?: boolean;
  readonly unsafeFixes?: boolean;
  readonly diff?: boolean;
}

export function define(command: Command): void {
  const rows = (isOptional: boolean) =>
    table(
      CHECKS.filter(({ optional = false }) => optional === isOptional).map(({ code, summary }) => [code, summary]),
      "  ",
    );
  command
    .argument("[path...]", "grammar files, or directories to search; none, or -, is standard input")
    .option("--select <codes>", "the checks to run; default and all are names too", list)
    .option("--ignore <codes>", "checks not to run", list)
    .option("--explain <code>", "say what a check looks for and why")
    .addOption(targetOption("also report what this would refuse"))
    .option("--fix", "mend in place what has one plain mend")
    .option("--unsafe-fixes", "with --fix, also delete unreachable rules")
    .option("--diff", "with --fix, show the edit and write nothing")
    .addOption(formatOption(...FORMATS.keys()))
    .addOption(limitOption("maxWork", "steps of the ambiguity search and of the LL(1) check"))
    .addHelpText("after", () =>
      [
        "\nChecks on by default:",
        ...rows(false),
        "\nOn with --select:",
        ...rows(true),
        "\nOn with --for:",
        ...table(
          TARGET_CHECKS.map(({ code, summary }) => [code, summary]),
          "  ",
        ),
      ].join("\n"),
    );
  addCommonOptions(command);
}

export const examples = [
  ["lint grammars/", "check every grammar under a directory"],
  ["lint --select default,left-recursion sums.cfg", "add a check"],
  ["lint --format github .", "annotate a pull request"],
] as const;

export const suggestions = { "--select": CHECK_NAMES, "--ignore": CHECK_NAMES, "--explain": CHECK_NAMES };

export const needsNoFile = (command: Command) => command.opts<Options>().explain !== undefined;

function explanation({ code, summary, optional, targets, why, example }: Check): string {
  const paragraphs = [
    `${code}: ${summary} (${targets ? `on with --for ${targets}` : optional ? "on with --select" : "on by default"})`,
    wrapped(why.split(" "), 80).join("\n"),
    `For example:\n${example.replace(/^/gm, "  ")}`,
    `To silence it for one rule, put a comment on or above the rule:\n  # gramnorm-ignore ${code}`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function isDirectory(path: string): boolean {
  try {
    return path !== "-" && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function targets(session: Session, paths: readonly string[]): Promise<Set<string | Refusal>> {
  const found = new Set<string | Refusal>();
  for (const path of paths) {
    const files = isDirectory(path)
      ? (await import("../search")).grammarsUnder(path, await session.namedFiles())
      : [path];
    if (files.length === 0) session.warn([{ message: `there is no grammar file under ${path}` }]);
    for (const file of files) found.add(file);
  }
  return found;
}

/** `bytes` are the file's after a mend. */
async function linted(session: Session, file: string, options: Options, bytes?: Uint8Array) {
  const settings = await session.settings(file);
  const ignore = [...(options.ignore ?? []), ...(options.select ? [] : (settings.ignore ?? []))];
  const checks = selected(options.select ?? settings.select, ignore);
  const name = options.for ?? settings.for;
  const target = name === undefined ? undefined : (await import("../../targets/table")).targetNamed(name);
  const reading = await session.read(file, bytes);
  const { source } = reading.document;
  const remarks: string[] = [];
  const subject = new Subject(
    reading,
    lower(reading.document, options),
    (doing) => new Work(doing, options, session.progress),
    (remark) => remarks.push(`${visible(source.name)}: note: ${remark}`),
  );
  const isWanted = wantedBy(subject, ignore);
  const [found, objections] = within(source, () => [
    lint(subject, checks),
    (target?.objections(reading.document, options) ?? []).filter(({ code, rules }) => isWanted(code, rules)),
  ]);
  const findings = withObjections(found, objections);
  return { reading, subject, remarks, target, isWanted, findings, objections: objections.length };
}

async function findingsOf(session: Session, file: string, options: Options, doubts: Outcome["doubts"]) {
  const check = (bytes?: Uint8Array) => linted(session, file, options, bytes);
  const first = await check();
  const { reading, subject, remarks, findings } = options.fix
    ? await (await import("../fix")).fixFile(session, file, first, check, options)
    : first;
  const { source } = reading.document;
  const places = new Set(findings.map(({ span }) => span.start));
  const isSaid = ({ span }: Warning) => first.objections > 0 && span !== undefined && places.has(span.start);
  const isNeedless = ({ check, ifPrinted, target }: Warning) =>
    check || ifPrinted || (target !== undefined && target === first.target?.name);
  const warnings = reading.warnings.filter((each) => !isNeedless(each) && (each.isDoubt || !isSaid(each)));
  const all = [...warnings, ...mistypedCodes(subject)];
  session.warn(all, source);
  for (const remark of remarks) session.say(remark);
  for (const what of all) doubts.push({ what, file: source.name, source });
  return findings.map((what) => ({ what, file: source.name, source }));
}

function checkFixing(paths: readonly string[], { fix, unsafeFixes, diff, format }: Options): void {
  if (!fix && (unsafeFixes || diff))
    throw new Refusal({ message: `${diff ? "--diff" : "--unsafe-fixes"} needs --fix`, help: "add --fix" });
  if (diff && format !== "text")
    throw new Refusal({ message: `a diff cannot be shown in the format ${format}`, help: "leave out --format" });
  if (fix && !diff && (paths.length === 0 || paths.includes("-")))
    throw new Refusal({ message: "--fix needs a file, not standard input", help: "add --diff to see the edit" });
}

export async function run(session: Session, command: Command): Promise<Exit> {
  const options = command.opts<Options>();
  if (options.explain !== undefined) {
    session.out(selected([options.explain]).map(explanation).join("\n"));
    return EXIT.fine;
  }
  selected(options.select, options.ignore);
  checkFixing(command.args, options);
  const render = FORMATS.get(options.format);
  const outcome: Outcome = { files: [], findings: [], doubts: [], errors: [] };
  const out = new Buffered((text) => session.out(text));
  const all = [...(await targets(session, command.args.length > 0 ? command.args : ["-"]))];
  for (const [at, target] of all.entries()) {
    session.reach(at, all.length);
    const file = typeof target === "string" ? nameOf(target) : ".";
    try {
      if (typeof target !== "string") throw target;
      outcome.files.push(file);
      for (const each of await findingsOf(session, target, options, outcome.doubts)) {
        outcome.findings.push(each);
        if (!render) out.write(diagnosticText(each.what.code, each.what, each.source, session.palette));
      }
      out.flush();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { source } = error;
      session.refuse(error);
      for (const what of error.diagnostics) outcome.errors.push({ what, file: source?.name ?? file, source });
    }
  }
  if (render) session.out(render(outcome));
  else if (session.terminal.isTerminal(2) && outcome.errors.length === 0)
    session.say(`${plural(outcome.findings.length, "finding")} in ${plural(outcome.files.length, "file")}`);
  return outcome.errors.length > 0 ? EXIT.failed : outcome.findings.length > 0 ? EXIT.no : EXIT.fine;
}
