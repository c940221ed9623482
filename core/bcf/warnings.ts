import { message } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { Warn } from "./topic";

/** The warnings of one file, each kept once. */
export class Warnings {
  private readonly byJson = new Map<string, Sentence>();

  readonly add: Warn = (warning) => void this.byJson.set(JSON.stringify(warning), warning);

  ofTopic(title: string): Warn {
    return (cause) => this.add(message("bcf.ofTopic", { title, cause }));
  }

  list(): Sentence[] {
    return [...this.byJson.values()];
  }
}
