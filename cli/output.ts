export interface OutputOptions {
  readonly json?: boolean;
}

export const EXIT_FINDINGS = 1;
export const EXIT_BAD_INPUT = 2;
export const EXIT_FAULT = 70;

/** With `--json`, stdout is one JSON object and nothing else. */
export function printResult(options: OutputOptions, result: object, text: string): void {
  process.stdout.write(`${options.json ? JSON.stringify(result) : text}\n`);
}
