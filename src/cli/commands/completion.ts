import { Argument, Command } from "commander";
import { lines } from "../../report/table";
import { must } from "../../support/collections";
import type { Entry } from "../command";
import { defined } from "../command";
import { list } from "../options";
import { EXIT, type Exit, type Session } from "../session";
import { SHELLS, type Spec } from "../shells";

export function define(command: Command): void {
  command.addArgument(new Argument("<shell>", "the shell to write for").choices([...SHELLS.keys()]));
}

export const examples = [
  ["completion bash > ~/.local/share/bash-completion/completions/gramnorm", "set up bash"],
  ['completion zsh > "$fpath[1]/_gramnorm"', "set up zsh"],
  ["completion fish > ~/.config/fish/completions/gramnorm.fish", "set up fish"],
] as const;

async function specOf({ name, summary, load }: Entry): Promise<Spec> {
  const definition = await load();
  const command = defined(new Command(name), definition);
  const flags = command
    .createHelp()
    .visibleOptions(command)
    .map(({ short, long = "", flags, description, required, argChoices, parseArg }) => ({
      names: short ? [short, long] : [long],
      description,
      takes: !required
        ? undefined
        : flags.endsWith("<file>")
          ? ("file" as const)
          : (argChoices ?? definition.suggestions?.[long] ?? []),
      isList: parseArg === list,
    }));
  return { name, summary, flags, words: command.registeredArguments[0]?.argChoices };
}

export async function run(session: Session, command: Command, all: readonly Entry[]): Promise<Exit> {
  session.out(lines(must(SHELLS.get(command.args[0]))(await Promise.all(all.map(specOf)))));
  return EXIT.fine;
}
