import { runCli } from "@/server/testing/run-cli";

interface Flag {
  readonly takesValue: boolean;
  readonly choices?: readonly string[];
  readonly default?: string;
  readonly env?: string;
}

export interface CommandShape {
  readonly requiredArguments: number;
  readonly flags: Record<string, Flag>;
  readonly subcommands: readonly string[];
}

/** The entries under one heading of a help text, each on one line. */
function entriesUnder(heading: string, help: string): string[] {
  const section = help.split("\n\n").find((each) => each.startsWith(`${heading}:\n`)) ?? "";
  const entries = section.split(/\n {2}(?=\S)/).slice(1);
  return entries.map((entry) => entry.replace(/\s+/g, " "));
}

function parseFlag(entry: string): [string, Flag] {
  const [, name = entry, value] = entry.match(/(--[\w-]+)( <)?/) ?? [];
  const flag = {
    takesValue: Boolean(value),
    choices: entry.match(/choices: ((?:"[^"]*"(?:, )?)+)/)?.[1].match(/"[^"]*"/g) ?? undefined,
    default: entry.match(/default: ([^,)]+)/)?.[1],
    env: entry.match(/env: (\w+)/)?.[1],
  };
  return [name, flag];
}

export function parseHelp(help: string): CommandShape {
  const commands = entriesUnder("Commands", help).map((entry) => entry.split(" ")[0]);
  return {
    requiredArguments: help.split("\n")[0].match(/<[^>]+>/g)?.length ?? 0,
    flags: Object.fromEntries(entriesUnder("Options", help).map(parseFlag)),
    subcommands: commands.filter((name) => name !== "help"),
  };
}

/** Every command below this one, as its help shows it, by its whole name such as `snagline user add`. */
export async function readCommands(words: readonly string[] = []): Promise<Record<string, CommandShape>> {
  const shape = parseHelp((await runCli([...words, "--help"])).stdout);
  const commands = { [["snagline", ...words].join(" ")]: shape };
  for (const name of shape.subcommands) Object.assign(commands, await readCommands([...words, name]));
  return commands;
}

function flagBreaks(released: Flag, present: Flag | undefined): string[] {
  if (!present) return ["is gone"];
  if (released.takesValue !== present.takesValue) return [present.takesValue ? "needs a value" : "takes no value"];
  const refused = (released.choices ?? ["any value"]).filter((choice) => present.choices?.includes(choice) === false);
  const lost = (["default", "env"] as const).filter((key) => released[key] && released[key] !== present[key]);
  return [
    ...refused.map((choice) => `no longer takes ${choice}`),
    ...lost.map((key) => `no longer has the ${key} ${released[key]}`),
  ];
}

export function commandBreaks(released: CommandShape, present: CommandShape): string[] {
  return [
    ...(present.requiredArguments > released.requiredArguments
      ? [`it needs ${present.requiredArguments} arguments`]
      : []),
    ...Object.entries(released.flags).flatMap(([name, flag]) =>
      flagBreaks(flag, present.flags[name]).map((problem) => `${name} ${problem}`),
    ),
  ];
}
