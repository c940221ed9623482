import { Plus, X } from "lucide-react";
import { type ComponentProps, type ReactNode, use, useId } from "react";
import { IconButton } from "@/app/shared/ui/button";
import { Input, Select, Textarea } from "@/app/shared/ui/field";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { COUNTS, type IdsValue, type Restriction } from "@/core/ids/ids";
import { Fault, FaultsContext, type PartProps } from "./form-parts";

type Part = Exclude<keyof Restriction, "base">;

interface Rule {
  readonly label: string;
  /** Each with its label, or for a list with its placeholder. */
  readonly parts: readonly (readonly [Part, string])[];
}

// biome-ignore format: a table
const RULES: readonly Rule[] = [
  { label: "is one of", parts: [["enumeration", "One value to a line"]] },
  { label: "matches", parts: [["patterns", "A pattern, such as EI ?[0-9]+"]] },
  { label: "is in a range", parts: [["minInclusive", "At least"], ["minExclusive", "More than"], ["maxInclusive", "At most"], ["maxExclusive", "Less than"]] },
  { label: "has a length", parts: [["length", "Exactly"], ["minLength", "At least"], ["maxLength", "At most"]] },
  { label: "has digits", parts: [["totalDigits", "At most in all"], ["fractionDigits", "At most decimals"]] },
];
const [ANYTHING, EXACTLY] = ["is anything", "is"];

/** A part that is there but undefined keeps its rule in the form. */
const withRule = (restriction: Restriction, { parts }: Rule): Restriction => ({
  ...restriction,
  [parts[0][0]]: undefined,
});

function withoutRule(restriction: Restriction, { parts }: Rule): Restriction {
  const rest = { ...restriction };
  for (const [part] of parts) delete rest[part];
  return rest;
}

type Aria = Pick<ComponentProps<"input">, "aria-invalid" | "aria-describedby">;

interface RuleProps extends Omit<PartProps<Restriction>, "path"> {
  rule: Rule;
  name: string;
  ariaOf(part: Part): Aria;
}

function RuleInputs({ rule, name, ariaOf, value, onChange }: RuleProps): ReactNode {
  const inputs = rule.parts.map(([part, words]) => {
    if (part === "enumeration" || part === "patterns") {
      return (
        <Textarea
          {...ariaOf(part)}
          key={part}
          aria-label={`${name} ${rule.label}`}
          placeholder={words}
          rows={value[part]?.length || 1}
          className="field-sizing-content max-h-40 min-h-8 resize-none"
          value={value[part]?.join("\n") ?? ""}
          onChange={({ target }) => onChange({ ...value, [part]: target.value.split("\n") })}
        />
      );
    }
    const isCount = COUNTS.some((count) => count === part);
    return (
      <span key={part} className="flex min-w-36 flex-1 items-center gap-1.5">
        <span aria-hidden className="whitespace-nowrap text-muted text-xs">
          {words}
        </span>
        <Input
          {...ariaOf(part)}
          aria-label={`${name} ${rule.label}: ${words}`}
          type={isCount ? "number" : "text"}
          value={value[part] ?? ""}
          onChange={({ target: { value: text } }) =>
            onChange({ ...value, [part]: text && isCount ? Number(text) : text || undefined })
          }
        />
      </span>
    );
  });
  return <div className="flex min-w-0 flex-1 flex-wrap gap-x-3 gap-y-1.5">{inputs}</div>;
}

interface ValueEditorProps extends PartProps<IdsValue | undefined> {
  label: string;
  example: string;
  isOptional: boolean;
}

const ROW = "grid items-start gap-x-2 gap-y-1 sm:grid-cols-[7rem_8.5rem_1fr]";

/** One row, which reads as a sentence: "Value | is one of | EI 30, EI 60". Each further rule adds a row. */
export function ValueEditor({ path, value, onChange, label, example, isOptional }: ValueEditorProps): ReactNode {
  const faultId = useId();
  const faults = use(FaultsContext);
  const faulty = [path, ...RULES.flatMap(({ parts }) => parts.map(([part]) => `${path}.${part}`))].find((each) =>
    faults.has(each),
  );
  const ariaOf = (part?: Part): Aria =>
    faulty === path || faulty === `${path}.${part}` ? { "aria-invalid": true, "aria-describedby": faultId } : {};
  const restriction = typeof value === "object" ? value : undefined;
  const [first = RULES[0], ...further] = RULES.filter(
    ({ parts }) => restriction && parts.some(([part]) => part in restriction),
  );
  const unused = RULES.filter((rule) => rule !== first && !further.includes(rule));

  function choose(choice: string): void {
    const rule = RULES.find((each) => each.label === choice);
    const typed = typeof value === "string" ? value : (value?.enumeration?.[0] ?? "");
    if (!rule) onChange(choice === EXACTLY ? typed : undefined);
    else onChange(rule === RULES[0] ? { base: "string", enumeration: [typed] } : withRule({ base: "string" }, rule));
  }

  return (
    <div className="flex flex-col gap-1.5">
      <div className={ROW}>
        <span className="font-medium text-xs sm:leading-8">{label}</span>
        <Select
          aria-label={`${label}: test`}
          value={restriction ? first.label : value === undefined ? ANYTHING : EXACTLY}
          onChange={({ target }) => choose(target.value)}
        >
          {[...(isOptional ? [ANYTHING] : []), EXACTLY, ...RULES.map((rule) => rule.label)].map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </Select>
        {typeof value === "string" && (
          <Input
            {...ariaOf()}
            aria-label={label}
            placeholder={example}
            value={value}
            onChange={({ target }) => onChange(target.value)}
          />
        )}
        {restriction && (
          <div className="flex min-w-0 gap-1">
            <RuleInputs rule={first} name={label} ariaOf={ariaOf} value={restriction} onChange={onChange} />
            {unused.length > 0 && (
              <Menu align="end" trigger={<IconButton icon={Plus} label={`Restrict ${label.toLowerCase()} further`} />}>
                {unused.map((rule) => (
                  <MenuItem key={rule.label} onSelect={() => onChange(withRule(restriction, rule))}>
                    and {rule.label}
                  </MenuItem>
                ))}
              </Menu>
            )}
          </div>
        )}
      </div>
      {restriction &&
        further.map((rule) => (
          <div key={rule.label} className={ROW}>
            <span className="text-muted sm:col-start-2 sm:pl-2.5 sm:leading-8">and {rule.label}</span>
            <div className="flex min-w-0 gap-1">
              <RuleInputs rule={rule} name={label} ariaOf={ariaOf} value={restriction} onChange={onChange} />
              <IconButton
                icon={X}
                label={`Remove “${rule.label}”`}
                onClick={() => onChange(withoutRule(restriction, rule))}
              />
            </div>
          </div>
        ))}
      <div className="empty:hidden sm:pl-[16.5rem]">
        <Fault path={faulty ?? path} id={faultId} />
      </div>
    </div>
  );
}
