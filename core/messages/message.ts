import { ENGLISH } from "./english/catalogue";
import type { Catalogue, Message, Sentence } from "./wording";

export type MessageCode = keyof typeof ENGLISH;

type ParamsOf<Code extends MessageCode> = (typeof ENGLISH)[Code] extends (params: infer Params, say: never) => string
  ? [params: Params]
  : [];

export function message<Code extends MessageCode>(code: Code, ...[params]: ParamsOf<Code>): Message {
  return params ? { code, params } : { code };
}

export function inEnglish(sentence: Sentence): string {
  if (typeof sentence === "string") return sentence;
  const { code, params } = sentence;
  const catalogue: Catalogue = ENGLISH;
  // A later release may have stored a code that this one lacks.
  const wording = Object.hasOwn(catalogue, code) ? catalogue[code] : code;
  return typeof wording === "string" ? wording : wording(params as never, inEnglish);
}
