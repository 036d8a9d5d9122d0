/** A completion script for each shell. */
export interface Flag {
  /** Its short form, if it has one, then its long form. */
  readonly names: readonly string[];
  readonly description: string;
  /** Set if it takes a value: the values to offer, or `file`. */
  readonly takes?: readonly string[] | "file";
  /** Whether the value is a list with commas. */
  readonly isList: boolean;
}

export interface Spec {
  readonly name: string;
  readonly summary: string;
  readonly flags: readonly Flag[];
  /** What its arguments may be, if they are not files. */
  readonly words?: readonly string[];
}

/** In all three shells, a quote ends the string, is escaped, and begins it again. */
const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

function bash(specs: readonly Spec[]): string[] {
  const branch = ({ name, flags, words = [] }: Spec, isDefault: boolean) => [
    `    ${isDefault ? "*" : name})`,
    "      case $previous in",
    ...flags.flatMap(({ names, takes }) =>
      takes ? `        ${names.join("|")}) words=${quoted(takes === "file" ? "" : takes.join(" "))} ;;` : [],
    ),
    `        *) if [[ $current == -* ]]; then words=${quoted(flags.flatMap(({ names }) => names).join(" "))}`,
    isDefault
      ? `           elif ((COMP_CWORD == 1)); then words=${quoted(specs.map((each) => each.name).join(" "))}; fi ;;`
      : `           else words=${quoted(words.join(" "))}; fi ;;`,
    "      esac ;;",
  ];
  return [
    "_gramnorm() {",
    `  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words= before=`,
    "  [[ $current == = ]] && current=",
    `  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}`,
    `  case \${COMP_WORDS[1]} in`,
    ...specs.slice(1).flatMap((spec) => branch(spec, false)),
    ...branch(specs[0], true),
    "  esac",
    `  [[ $current == *,* ]] && before=\${current%,*},`,
    `  COMPREPLY=($(compgen -P "$before" -W "$words" -- "\${current##*,}"))`,
    "}",
    "complete -o default -F _gramnorm gramnorm",
  ];
}

function zsh(specs: readonly Spec[]): string[] {
  const value = ({ takes, isList }: Flag) => {
    if (!takes) return "";
    if (takes === "file") return ":file:_files";
    return takes.length === 0
      ? ":value: "
      : isList
        ? `:value:_sequence compadd - ${takes.join(" ")}`
        : `:value:(${takes.join(" ")})`;
  };
  const call = ({ flags, words }: Spec, first: string[] = []) => {
    const options = flags.flatMap((flag) =>
      flag.names.map((name) => {
        const joint = flag.takes ? (name.startsWith("--") ? "=" : "+") : "";
        return `${name}${joint}[${flag.description.replace(/[[\]:\\]/g, "\\$&")}]${value(flag)}`;
      }),
    );
    return `_arguments -s ${[...options, ...first, words ? `1:word:(${words.join(" ")})` : "*:file:_files"].map(quoted).join(" \\\n      ")}`;
  };
  return [
    "#compdef gramnorm",
    "_gramnorm_first() {",
    `  local -a names=(${specs.map(({ name, summary }) => quoted(`${name}:${summary}`)).join(" ")})`,
    "  _describe command names; _files",
    "}",
    "_gramnorm() {",
    "  case $((CURRENT > 2))$words[2] in",
    ...specs.map((spec) => `    1${spec.name}) shift words; ((CURRENT--)); ${call(spec)} ;;`),
    `    *) ${call(specs[0], ["1: :_gramnorm_first"])} ;;`,
    "  esac",
    "}",
    'if [[ $funcstack[1] == _gramnorm ]]; then _gramnorm "$@"; else compdef _gramnorm gramnorm; fi',
  ];
}

function fish(specs: readonly Spec[]): string[] {
  const lines = specs.flatMap(({ name, summary, flags, words }) => {
    const start = `complete -c gramnorm -n '__gramnorm_runs ${name}'`;
    const value = ({ takes, isList }: Flag) => {
      if (!takes || takes === "file") return takes ? " -r" : "";
      return ` -x -a ${quoted(isList ? `(__gramnorm_list ${takes.join(" ")})` : takes.join(" "))}`;
    };
    const spell = (flag: string) => (flag.startsWith("--") ? `-l ${flag.slice(2)}` : `-s ${flag.slice(1)}`);
    return [
      `complete -c gramnorm -n 'test (count (commandline -opc)) = 1' -a ${name} -d ${quoted(summary)}`,
      ...(words ? [`${start} -f -a ${quoted(words.join(" "))}`] : []),
      ...flags.map(
        (flag) => `${start} ${flag.names.map(spell).join(" ")}${value(flag)} -d ${quoted(flag.description)}`,
      ),
    ];
  });
  return [
    "function __gramnorm_runs",
    "    set -l word (commandline -opc)[2]",
    `    contains -- "$word" ${specs.map(({ name }) => name).join(" ")}; or set word ${specs[0].name}`,
    '    test "$word" = $argv[1]',
    "end",
    "function __gramnorm_list",
    "    set -l before (commandline -ct | string replace -r '^--[^=]*=' '' | string replace -r '[^,]*$' '')",
    "    printf '%s\\n' \"$before\"$argv",
    "end",
    ...lines,
  ];
}

export const SHELLS = new Map([
  ["bash", bash],
  ["zsh", zsh],
  ["fish", fish],
]);
