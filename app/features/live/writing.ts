/** A shared text has no moment at which it is sent, so a pause this long counts as its end. */
const PAUSE_MS = 4000;

const TEXT_FIELDS = "textarea,[contenteditable=true],input:not([type]),input[type=text]";

let last: { field: Element; at: number } | undefined;

/** Whether the user is in the middle of a text, which would lose the focus if the page changed around it. */
export function isWriting(): boolean {
  if (!last?.field.isConnected) return false;
  const { field, at } = last;
  return "value" in field ? field.value !== "" : Date.now() - at < PAUSE_MS;
}

function begin({ target }: Event): void {
  const field = target instanceof Element && target.closest(TEXT_FIELDS);
  if (field) last = { field, at: Date.now() };
}

/** The form's own buttons are part of the writing, or Send would vanish under the pointer. */
function endIfOutside({ target }: Event): void {
  const place = last && (last.field.closest("form") ?? last.field);
  if (target instanceof Node && !place?.contains(target)) last = undefined;
}

function endByKey(event: KeyboardEvent): void {
  if (event.key === "Escape") endIfOutside(event);
  // A field without a form, such as a title, is saved by Enter.
  if (event.key === "Enter" && last && "form" in last.field && !last.field.form) last = undefined;
}

/** Returns the function that stops it. */
export function watchWriting(): () => void {
  const watching = new AbortController();
  const options = { capture: true, signal: watching.signal };
  document.addEventListener("input", begin, options);
  document.addEventListener("focusin", endIfOutside, options);
  document.addEventListener("pointerdown", endIfOutside, options);
  document.addEventListener("keyup", endByKey, options);
  return () => watching.abort();
}
