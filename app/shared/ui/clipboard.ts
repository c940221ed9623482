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

/** Copies the text, and says in a toast whether that worked. */
export async function copyText(text: string, message = "Copied"): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) return toast("The browser did not allow copying.", { tone: "danger" });
  }
  toast(message);
}
