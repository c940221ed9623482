/**
 * Interactive draws what is loaded, and stays within the cache's budget.
 * Conservative waits until the whole cut meets the threshold, even past the budget.
 */
export type CutMode = "interactive" | "conservative";
