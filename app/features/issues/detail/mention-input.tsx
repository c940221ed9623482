import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Textarea } from "@/app/shared/ui/field";
import { useFitHeight } from "@/app/shared/ui/fit-height";
import { membersAmong, type Person } from "@/core/issues/people";
import { PersonLabel } from "../badges";
import { useIssues } from "../issues-provider";

const MOST_SUGGESTED = 6;
const BEGUN_MENTION = /(?<![\p{L}\p{N}])@([^@\n]{0,40})$/u;

interface MentionInputProps extends Omit<ComponentProps<"textarea">, "value" | "onChange"> {
  value: string;
  onChange(text: string): void;
}

/** A text area that suggests members after an "@". Ctrl+Enter submits its form. */
export function MentionInput({ value, onChange, ...rest }: MentionInputProps): ReactNode {
  const listId = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const [caret, setCaret] = useState<number | null>(null);
  const [chosen, setChosen] = useState(0);
  const begun = caret === null ? undefined : BEGUN_MENTION.exec(value.slice(0, caret))?.[1].toLowerCase();
  const suggestions = membersAmong(useIssues().people)
    .filter(({ name }) => begun !== undefined && ` ${name.toLowerCase()}`.includes(` ${begun}`))
    .slice(0, MOST_SUGGESTED);
  const active = suggestions.length > 0 ? chosen % suggestions.length : undefined;

  function complete({ name }: Person): void {
    const end = caret ?? 0;
    const before = `${value.slice(0, value.lastIndexOf("@", end - 1) + 1)}${name} `;
    flushSync(() => onChange(before + value.slice(end)));
    area.current?.setSelectionRange(before.length, before.length);
    setCaret(null);
  }

  useFitHeight(area);

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.currentTarget.form?.requestSubmit();
    else if (active === undefined) return;
    else if (event.key === "Enter" || event.key === "Tab") complete(suggestions[active]);
    else if (event.key === "ArrowDown") setChosen(active + 1);
    else if (event.key === "ArrowUp") setChosen(active + suggestions.length - 1);
    else if (event.key === "Escape") setCaret(null);
    else return;
    event.preventDefault();
  }

  return (
    <div className="relative flex">
      <Textarea
        {...rest}
        ref={area}
        value={value}
        className="field-sizing-content max-h-48 min-h-13 resize-none"
        aria-controls={active === undefined ? undefined : listId}
        aria-activedescendant={active === undefined ? undefined : `${listId}-${active}`}
        onKeyDown={onKeyDown}
        onBlur={() => setCaret(null)}
        onClick={() => setCaret(null)}
        onChange={({ target }) => {
          onChange(target.value);
          setCaret(target.selectionStart);
          setChosen(0);
        }}
      />
      {active !== undefined && (
        <div
          id={listId}
          role="listbox"
          aria-label="Members"
          className="floating absolute bottom-full z-20 mb-1 w-full p-1"
        >
          {suggestions.map((person, index) => (
            <div
              key={person.id}
              id={`${listId}-${index}`}
              role="option"
              tabIndex={-1}
              aria-selected={index === active}
              className="flex h-8 cursor-pointer rounded-md px-2 hover:bg-subtle aria-selected:bg-subtle"
              onPointerDown={(event) => {
                event.preventDefault();
                complete(person);
              }}
            >
              <PersonLabel person={person.id} />
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
