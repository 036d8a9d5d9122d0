import type { Warning } from "../document/document";
import { type Lowered, lower } from "../document/lower";
import { PROBABILITIES } from "../grammar/weight";
import { checkRewrites, refuseWeights } from "../print/weights";
import { decode } from "../read/encoding";
import { type Reading, read } from "../read/read";
import { diagnosticText } from "../report/diagnostic";
import { colours, type Palette, PLAIN } from "../report/palette";
import { announce, listenToActivity } from "../support/activity";
import { cached } from "../support/collections";
import { Refusal } from "../support/diagnostic";
import { LimitPassed, limit } from "../support/limits";
import type { Source } from "../support/source";
import { plural } from "../support/wording";
import { expectInput } from "./engine";
import { nearestFile, readFile, whyFailed } from "./files";
import { fileBeside } from "./neighbours";
import type { CommonOptions, Settings } from "./options";
import { StatusLine } from "./status";
import type { Terminal } from "./terminal";

type Configs = typeof import("./config");

const MOST_ERRORS = 200;

export const EXIT = { fine: 0, no: 1, failed: 2 } as const;
export type Exit = (typeof EXIT)[keyof typeof EXIT];

export interface Input extends Lowered {
  readonly reading: Reading;
  readonly source: Source;
}

async function paletteFor(stream: 1 | 2, terminal: Terminal, asked: boolean | undefined): Promise<Palette> {
  const { NO_COLOR, FORCE_COLOR, TERM } = terminal.env;
  const forced = FORCE_COLOR ? !["0", "false"].includes(FORCE_COLOR) : undefined;
  return (asked ?? forced ?? (!NO_COLOR && TERM !== "dumb" && terminal.isTerminal(stream))) ? colours() : PLAIN;
}

/** One run of a command: reads its files, and tells of warnings and errors. */
export class Session {
  private inputIsTaken = false;
  private postponed: string[] | undefined;
  private readonly said = new Set<Warning>();
  private readonly texts = new WeakMap<Input, Map<string | undefined, Promise<Input>>>();
  private readonly status: StatusLine;
  private readonly configs = new Map<string, ReturnType<Configs["readConfig"]>>();

  private constructor(
    readonly terminal: Terminal,
    private readonly options: CommonOptions,
    /** For standard output and standard error. */
    readonly palette: Palette,
    readonly errPalette: Palette,
    private readonly commands: readonly string[],
  ) {
    this.status = new StatusLine(terminal, !options.quiet);
    listenToActivity(this.status);
  }

  static async open(terminal: Terminal, options: CommonOptions, commands: readonly string[] = []): Promise<Session> {
    return new Session(
      terminal,
      options,
      await paletteFor(1, terminal, options.color),
      await paletteFor(2, terminal, options.color),
      commands,
    );
  }

  out(text: string): void {
    this.status.write(1, text);
  }

  err(text: string): void {
    if (this.postponed) this.postponed.push(text);
    else this.status.write(2, text);
  }

  /** Writes part of a document that no message may cut in two. Messages wait for `endDocument`. */
  errDocument(text: string): void {
    this.postponed ??= [];
    this.status.write(2, text);
  }

  endDocument(): void {
    const { postponed = [] } = this;
    this.postponed = undefined;
    for (const text of postponed) this.err(text);
  }

  readonly progress = announce;

  /** Tells which of several files the run is at. */
  reach(at: number, count: number): void {
    this.status.reach(at, count);
  }

  /** The bytes of a file, or of standard input for `-`. */
  bytes(file: string): Uint8Array {
    if (file === "-" && this.inputIsTaken) throw new Refusal({ message: "standard input can be read only once" });
    this.inputIsTaken ||= file === "-";
    const most = limit(this.options, "maxInput");
    let bytes: Uint8Array;
    announce(`reading ${nameOf(file)}`);
    try {
      bytes = file === "-" ? this.status.aside(() => this.terminal.input(most)) : readFile(file, most);
    } catch (error) {
      const help = this.commands.includes(file) ? `a command comes before any flag: gramnorm ${file} …` : undefined;
      throw new Refusal({ message: `cannot read ${nameOf(file)}: ${whyFailed(error)}`, help });
    }
    if (bytes.length > most) throw new LimitPassed(this.options, "maxInput", `the bytes of ${nameOf(file)}`);
    this.status.expect(bytes.length);
    expectInput(bytes.length);
    return bytes;
  }

  /** What the nearest config sets for a file. */
  async settings(file: string): Promise<Settings> {
    const path = this.configOf(file);
    return path === undefined ? {} : this.config(path, await import("./config"))(file);
  }

  /** Tells whether a glob in the nearest config names a file. */
  async namedFiles(): Promise<(file: string) => boolean> {
    const configs = await import("./config");
    return (file) => {
      const path = this.configOf(file);
      return path !== undefined && this.config(path, configs)(file).isNamed;
    };
  }

  private configOf(file: string): string | undefined {
    return file === "-" || this.options.config === false ? undefined : nearestFile(file, "gramnorm.json");
  }

  private config(path: string, { readConfig }: Configs) {
    return cached(this.configs, path, () => readConfig(decode(this.bytes(path), path).source));
  }

  /** `bytes` stand in for those of the file. */
  async read(file: string, bytes?: Uint8Array): Promise<Reading> {
    const { start, ...settings } = await this.settings(file);
    const imports = (path: string) => {
      const neighbour = fileBeside(file, path);
      return neighbour === undefined ? undefined : this.bytes(neighbour);
    };
    const options = { ...settings, ...this.options, imports };
    checkRewrites(options);
    return read(bytes ?? this.bytes(file), nameOf(file), options, start);
  }

  /**
   * Reads a file as a plain grammar, and shows its warnings. Those about printing it are shown only if it `prints`.
   * A command that `edits` the file leaves its probabilities where they are, or refuses.
   */
  async load(
    file: string,
    prints?: (reading: Reading) => boolean,
    edits?: (reading: Reading) => boolean,
  ): Promise<Input> {
    const reading = await this.read(file);
    const { source } = reading.document;
    const matters = ({ ifPrinted, lost, target }: Warning) =>
      (!ifPrinted || prints?.(reading)) &&
      !(lost === PROBABILITIES && edits?.(reading)) &&
      !(target && target === this.options.for);
    this.warn(reading.warnings.filter(matters), source);
    const lowered = lower(reading.document, this.options);
    announce(`working on ${source.name}`);
    return { ...lowered, reading, source };
  }

  /** The same grammar over text, where it has token rules or there is a separator to put in. */
  async textOf(reading: Reading, separator: string | undefined): Promise<Reading> {
    const { document } = reading;
    if (!document.lexer && separator === undefined) return reading;
    if (document.isWeighted) refuseWeights("spelling out the token rules");
    const { asText, LEXER_NOTE } = await import("../document/as-text");
    const text = asText(document, separator, this.options);
    if (document.lexer) this.warnOnce(LEXER_NOTE, document.source);
    return { ...reading, document: text };
  }

  /** Is made once, however many grammars the input is compared with. */
  asText(input: Input, separator: string | undefined): Promise<Input> {
    const made = this.texts.get(input) ?? new Map<string | undefined, Promise<Input>>();
    this.texts.set(input, made);
    return cached(made, separator, async () => {
      const reading = await this.textOf(input.reading, separator);
      return reading === input.reading ? input : { ...input, ...lower(reading.document, this.options), reading };
    });
  }

  warn(warnings: readonly Warning[], source?: Source): void {
    if (this.options.quiet) return;
    for (const warning of warnings)
      this.err(diagnosticText(warning.isNote ? "note" : "warning", warning, source, this.errPalette));
  }

  /** Once in a run, however many files it holds for. */
  warnOnce(warning: Warning, source: Source): void {
    if (this.said.size < this.said.add(warning).size) this.warn([warning], source);
  }

  /** A line on standard error that `-q` silences. */
  say(text: string): void {
    if (!this.options.quiet) this.err(`${text}\n`);
  }

  refuse({ diagnostics, source }: Refusal): void {
    for (const each of diagnostics.slice(0, MOST_ERRORS))
      this.err(diagnosticText("error", each, source, this.errPalette));
    if (diagnostics.length > MOST_ERRORS) this.err(`and ${plural(diagnostics.length - MOST_ERRORS, "more error")}\n`);
  }

  /** Runs work, and turns a refusal into its messages and exit code. */
  async attempt(work: () => Exit | Promise<Exit>): Promise<Exit> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.refuse(error);
      return EXIT.failed;
    } finally {
      this.status.clear();
    }
  }

  /** Works on each file, whatever became of the others, and gives the worst exit code. */
  async each(files: readonly string[], work: (file: string) => Exit | Promise<Exit>): Promise<Exit> {
    let worst: Exit = EXIT.fine;
    for (const [at, file] of (files.length > 0 ? files : ["-"]).entries()) {
      this.reach(at, files.length);
      const exit = await this.attempt(() => work(file));
      if (exit > worst) worst = exit;
    }
    return worst;
  }
}

export function nameOf(file: string): string {
  return file === "-" ? "<stdin>" : file;
}
