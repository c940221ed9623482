import { useEffect, useEffectEvent } from "react";
import { create } from "zustand";

export interface Shortcut {
  /** A `KeyboardEvent.key` (or "space"), after any of "mod+" (Ctrl or ⌘), "alt+" and "shift+": "n", "shift+h", "?". */
  keys: string;
  /** Shown in the list that `?` opens. */
  label: string;
  group: string;
  enabled?: boolean;
}

type KeyPress = Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey" | "altKey" | "shiftKey">;

export const useShortcutRegistry = create<{ shortcuts: (Shortcut & { run(): void })[] }>(() => ({ shortcuts: [] }));

export function matchesKeys(keys: string, press: KeyPress): boolean {
  const parts = keys.toLowerCase().split(/\+(?!$)/);
  const key = press.key === " " ? "space" : press.key.toLowerCase();
  // Which of Shift, Alt and AltGr (Ctrl with Alt) a symbol or a digit takes depends on the keyboard's layout.
  const isSymbol = /^[^a-z]$/.test(key);
  const isMod = press.metaKey || (press.ctrlKey && !(isSymbol && press.altKey));
  if (parts.at(-1) !== key || parts.includes("mod") !== isMod) return false;
  return isSymbol || (parts.includes("alt") === press.altKey && parts.includes("shift") === press.shiftKey);
}

/** Whether the key belongs to the focused control: text being typed, an open menu or dialog, a button being pressed. */
export function isKeyTaken(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.isComposing) return true;
  if (!(event.target instanceof Element)) return false;
  const typing = "input:not([type=range],[type=checkbox],[type=radio]),textarea,select,[contenteditable]";
  if (event.target.closest(`${typing},[role=menu],[role=dialog],[role=alertdialog]`)) return true;
  if (/^(Arrow|Page|Home$|End$)/.test(event.key)) return event.target.matches("input[type=range]");
  return [" ", "Enter"].includes(event.key) && event.target.closest("button,a,summary,input") !== null;
}

/** Of several shortcuts on one key, the one enabled last wins. */
export function runShortcut(event: KeyboardEvent): void {
  if (isKeyTaken(event)) return;
  const shortcut = useShortcutRegistry
    .getState()
    .shortcuts.findLast(({ keys, enabled }) => enabled && matchesKeys(keys, event));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run();
}

/** Binds a key for as long as the component is mounted. */
export function useShortcut({ keys, label, group, enabled = true }: Shortcut, action: () => void): void {
  const run = useEffectEvent(action);
  useEffect(() => {
    const entry = { keys, label, group, enabled, run: () => run() };
    useShortcutRegistry.setState(({ shortcuts }) => ({ shortcuts: [...shortcuts, entry] }));
    return () =>
      useShortcutRegistry.setState(({ shortcuts }) => ({ shortcuts: shortcuts.filter((other) => other !== entry) }));
  }, [keys, label, group, enabled]);
}
