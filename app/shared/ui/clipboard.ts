import { toast } from "./toast";

/** A page served over plain HTTP, as on a site's own network, has no Clipboard API. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const copied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return copied;
}

async function write(text: string | Promise<string>): Promise<void> {
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  const blob = text.then((value) => new Blob([value], { type: "text/plain" }));
  // The caller reports its failure, also where the clipboard never asks for it.
  blob.catch(() => {});
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/**
 * Copies the text, and says in a toast whether that worked. Safari allows copying only during a click, so for text that
 * the server has yet to give, call this at once with its promise.
 */
export async function copyText(text: string | Promise<string>, message = "Copied"): Promise<void> {
  try {
    await write(text);
  } catch {
    const value = await text;
    if (!copyByCommand(value)) {
      const action = { label: "Copy", run: () => copyText(value, message) };
      return toast("The browser did not allow copying.", { tone: "danger", action });
    }
  }
  toast(message);
}
