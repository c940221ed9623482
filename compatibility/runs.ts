import { runCli } from "@/server/testing/run-cli";

/** A command line, and what the release printed for it with `--json`. */
export interface Run {
  /** `{in}` stands for the release's inputs, and `{out}` for a scratch folder. */
  readonly line: string;
  readonly status: number;
  readonly output: unknown;
}

export async function run(
  line: string,
  folders: { in: string; out: string },
  env: Record<string, string>,
): Promise<Run> {
  const args = line.split(" ").map((word) => word.replace("{in}", folders.in).replace("{out}", folders.out));
  const { status, stdout, stderr } = await runCli([...args, "--json"], env);
  if (!stdout) throw new Error(`snagline ${line} ended with status ${status}: ${stderr}`);
  return { line, status, output: JSON.parse(stdout) };
}
