import { groupBy } from "@/core/collections";
import { counted } from "@/core/counted";
import { MAX_TEXT_LENGTH, MAX_TITLE_LENGTH } from "@/core/issues/inputs";
import { objectRefId } from "@/core/models/object-ref";
import { type CheckResult, objectLabel, resultText, resultTitle } from "./result";

const MOST_DESCRIBED = 20;

function titleOf(results: readonly CheckResult[], checkName: string): string {
  if (results.length === 1) return resultTitle(results[0]);
  const rules = new Set(results.map(({ rule }) => rule));
  const objects = results.flatMap((result) => result.objects);
  const shared = [...groupBy(objects, objectRefId).values()].find(({ length }) => length >= results.length)?.[0];
  const count = counted(results.length, "result");
  return `${rules.size === 1 ? results[0].rule : checkName}: ${shared ? `${objectLabel(shared)} (${count})` : count}`;
}

/** The title and the description of an issue that is raised from these results. */
export function issueText(results: readonly CheckResult[], checkName: string): { title: string; description: string } {
  const more = results.length - MOST_DESCRIBED;
  const paragraphs = [
    ...results
      .slice(0, MOST_DESCRIBED)
      .map((result) => (results.length > 1 ? `${resultTitle(result)}\n${resultText(result)}` : resultText(result))),
    ...(more > 0 ? [`And ${counted(more, "more result")}.`] : []),
    `Found by the check “${checkName}”.`,
  ];
  // Names and values come from a file, which can hold what an issue cannot.
  const storable = (text: string, length: number): string => text.replaceAll("\0", "").slice(0, length);
  return {
    title: storable(titleOf(results, checkName), MAX_TITLE_LENGTH),
    description: storable(paragraphs.join("\n\n"), MAX_TEXT_LENGTH),
  };
}
