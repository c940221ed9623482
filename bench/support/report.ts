import { availableParallelism, cpus, totalmem } from "node:os";

export type Cell = string | number | boolean | null | undefined;

/** Progress goes to stderr, so that the JSON stays the last line of stdout. */
export function note(text: string): void {
  process.stderr.write(`${text}\n`);
}

function format(cell: Cell): string {
  if (typeof cell === "boolean") return cell ? "yes" : "NO";
  if (typeof cell !== "number") return cell ?? "–";
  return cell.toLocaleString(
    "en",
    Math.abs(cell) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
  );
}

/** Prints a Markdown table whose headings are the keys of the first row. */
export function printTable(title: string, rows: readonly Readonly<Record<string, Cell>>[]): void {
  const headings = Object.keys(rows[0] ?? {});
  const cells = [headings, ...rows.map((row) => headings.map((heading) => format(row[heading])))];
  const widths = headings.map((_, column) => Math.max(3, ...cells.map((line) => line[column].length)));
  const isNumeric = headings.map((heading) => rows.some((row) => typeof row[heading] === "number"));
  const pad = (text: string, column: number): string =>
    isNumeric[column] ? text.padStart(widths[column]) : text.padEnd(widths[column]);
  cells.splice(
    1,
    0,
    widths.map((width, column) => "-".repeat(width - 1) + (isNumeric[column] ? ":" : "-")),
  );
  console.log(`\n${title}\n\n${cells.map((line) => `| ${line.map(pad).join(" | ")} |`).join("\n")}`);
}

/** Ends a benchmark: names the machine and, with `--json`, prints the result as one object on the last line. */
export function finishReport(result: object): void {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`;
  console.log(`\n${machine}`);
  if (process.argv.includes("--json")) console.log(JSON.stringify({ ...result, machine }));
}

export type WrongWrites = Record<"lost" | "duplicated", number>;

/** Makes the benchmark end with status 1 if an acknowledged write is missing, or is there twice. */
export function failOnWrongWrites({ lost, duplicated }: WrongWrites): void {
  if (lost === 0 && duplicated === 0) return;
  note(`Failed: of the acknowledged writes, ${lost} were lost and ${duplicated} doubled.`);
  process.exitCode = 1;
}

/** The value that `share` of the samples do not exceed. */
export function percentile(samples: readonly number[], share: number): number {
  return samples.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * samples.length) - 1)];
}

export const median = (samples: readonly number[]): number => percentile(samples, 0.5);
