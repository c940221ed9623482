/** A sentence as it is stored: a code and its parameters, which are plain JSON. It is worded only where it is shown. */
export interface Message {
  readonly code: string;
  readonly params?: object;
}

/** Text is what was stored before there were codes, or what another program said. It is shown as it is. */
export type Sentence = Message | string;

/** Words a sentence that is a parameter of another, such as the cause of an error. */
export type Say = (sentence: Sentence) => string;

/** The wording of each code in one language. A code is stored, so it is never renamed and its parameters only grow. */
export type Catalogue = Readonly<Record<string, string | ((params: never, say: Say) => string)>>;
