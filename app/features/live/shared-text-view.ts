import { standardKeymap } from "@codemirror/commands";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { yCollab, ySyncAnnotation, yUndoManagerKeymap } from "y-codemirror.next";
import * as Y from "yjs";
import { toast } from "@/app/shared/ui/toast";
import { MAX_TEXT_LENGTH } from "@/core/issues/inputs";
import { descriptionOf } from "@/core/live/draft";
import type { RoomClient } from "@/core/live/room-client";

const theme = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "inherit", lineHeight: "inherit", overflow: "visible" },
  ".cm-content": { padding: "6px 0", minHeight: "3.25rem", caretColor: "var(--color-ink)", outline: "none" },
  ".cm-line": { padding: "0 10px" },
  ".cm-placeholder": { color: "var(--color-muted)" },
  ".cm-yLineSelection": { margin: "0" },
  ".cm-ySelectionCaretDot": { display: "none" },
  ".cm-ySelectionInfo": {
    opacity: "1",
    top: "-14px",
    padding: "0 4px",
    borderRadius: "3px 3px 3px 0",
    font: "500 10px/14px var(--font-sans)",
    pointerEvents: "none",
    zIndex: "1",
  },
});

/** Others' edits always pass, or the editor would no longer match the shared text. */
const lengthLimit = EditorState.changeFilter.of((transaction) => {
  const most = Math.max(MAX_TEXT_LENGTH, transaction.startState.doc.length);
  if (transaction.newDoc.length <= most || transaction.annotation(ySyncAnnotation)) return true;
  toast(`A description can have ${MAX_TEXT_LENGTH.toLocaleString("en")} characters at most.`, { tone: "danger" });
  return false;
});

function editability(mayWrite: boolean): Extension {
  return mayWrite
    ? [keymap.of([...yUndoManagerKeymap, ...standardKeymap]), placeholder("Describe the issue")]
    : [EditorState.readOnly.of(true), EditorView.editable.of(false), placeholder("No description")];
}

/** Shows a draft's description in `parent`. Returns the function that removes it. */
export function mountDescription(room: RoomClient, parent: HTMLElement): () => void {
  const text = descriptionOf(room.doc);
  const { awareness } = room.provider;
  const undoManager = new Y.UndoManager(text);
  const access = new Compartment();
  const hideCaret = (): void => awareness.setLocalStateField("cursor", null);
  let { mayWrite } = room.status;
  const view = new EditorView({
    parent,
    doc: text.toString(),
    extensions: [
      // By default CR LF would become one character, and every position after it would differ from the shared text's.
      EditorState.lineSeparator.of("\n"),
      EditorView.clipboardInputFilter.of((pasted) => pasted.replace(/\r\n?/g, "\n")),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Description", spellcheck: "true" }),
      EditorView.domEventObservers({ blur: hideCaret }),
      access.of(editability(mayWrite)),
      yCollab(text, awareness, { undoManager }),
      lengthLimit,
      theme,
    ],
  });
  const stop = room.subscribe(() => {
    if (room.status.mayWrite === mayWrite) return;
    mayWrite = room.status.mayWrite;
    view.dispatch({ effects: access.reconfigure(editability(mayWrite)) });
  });
  return () => {
    stop();
    view.destroy();
    undoManager.destroy();
    hideCaret();
  };
}
