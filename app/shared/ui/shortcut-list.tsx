import { type ReactNode, useEffect } from "react";
import { create } from "zustand";
import { Dialog } from "./dialog";
import { Keys } from "./keys";
import { runShortcut, useShortcut, useShortcutRegistry } from "./shortcuts";

const useIsOpen = create(() => false);

export const showShortcutList = (): void => useIsOpen.setState(true);

function Groups(): ReactNode {
  const shortcuts = useShortcutRegistry((state) => state.shortcuts);
  const distinct = [...new Map(shortcuts.map((shortcut) => [`${shortcut.keys} ${shortcut.label}`, shortcut])).values()];
  const groups = [...new Set(distinct.map(({ group }) => group))].sort();
  return (
    <div className="gap-8 sm:columns-2">
      {groups.map((group) => (
        <section key={group} className="mb-5 break-inside-avoid">
          <h3 className="mb-1 font-medium text-muted text-xs">{group}</h3>
          <dl>
            {distinct
              .filter((shortcut) => shortcut.group === group)
              .map(({ keys, label }) => (
                <div key={`${keys} ${label}`} className="flex items-center justify-between gap-4 py-1">
                  <dt>{label}</dt>
                  <dd className="text-muted">
                    <Keys keys={keys} />
                  </dd>
                </div>
              ))}
          </dl>
        </section>
      ))}
    </div>
  );
}

/** Listens for every registered shortcut, and lists them on `?`. */
export function ShortcutList(): ReactNode {
  const open = useIsOpen();
  useShortcut({ keys: "?", label: "List the shortcuts", group: "General" }, showShortcutList);
  useEffect(() => {
    window.addEventListener("keydown", runShortcut);
    return () => window.removeEventListener("keydown", runShortcut);
  }, []);
  return (
    <Dialog title="Keyboard shortcuts" size="lg" open={open} onOpenChange={(next) => useIsOpen.setState(next)}>
      <Groups />
    </Dialog>
  );
}
