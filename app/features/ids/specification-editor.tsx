import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/shared/ui/button";
import { Checkbox, Field, Select } from "@/app/shared/ui/field";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { OCCURRENCE_WORDS } from "@/core/ids/describe-ids";
import { newFacet } from "@/core/ids/draft";
import { CARDINALITIES, FACET_KINDS, type Facet, IFC_VERSIONS, type Specification } from "@/core/ids/ids";
import { FacetEditor } from "./facet-editor";
import { Fault, More, type PartProps, TextField } from "./form-parts";
import { FACET_LABELS, VERSION_LABELS } from "./labels";

function FacetList({
  path,
  value: facets,
  onChange,
  isRequirement,
}: PartProps<Facet[]> & { isRequirement: boolean }): ReactNode {
  const [title, hint, action] = isRequirement
    ? ["Requirements", "What each of those objects must meet", "Add requirement"]
    : ["Applies to", "The objects that meet all of these conditions", "Add condition"];
  const hasEntity = facets.some(({ kind }) => kind === "entity");
  return (
    <section aria-label={title} className="flex flex-col items-stretch gap-2">
      <p className="text-muted text-xs">
        <span className="mr-2 font-semibold text-ink text-sm">{title}</span>
        {hint}
      </p>
      {[...facets.entries()].map(([place, facet]) => (
        <FacetEditor
          key={place}
          path={`${path}.${place}`}
          value={facet}
          isRequirement={isRequirement}
          onChange={(changed) => onChange(facets.with(place, changed))}
          onRemove={() => onChange(facets.toSpliced(place, 1))}
        />
      ))}
      <Fault path={path} />
      <Menu
        trigger={
          <Button size="sm" icon={Plus} className="self-start">
            {action}
          </Button>
        }
      >
        {FACET_KINDS.map((kind) => (
          <MenuItem
            key={kind}
            disabled={kind === "entity" && hasEntity}
            onSelect={() => onChange([...facets, newFacet(kind)])}
          >
            {FACET_LABELS[kind]}
          </MenuItem>
        ))}
      </Menu>
    </section>
  );
}

export function SpecificationEditor({ path, value, onChange }: PartProps<Specification>): ReactNode {
  const bound = <Key extends keyof Specification>(key: Key): PartProps<Specification[Key]> => ({
    path: `${path}.${key}`,
    value: value[key],
    onChange: (changed) => onChange({ ...value, [key]: changed }),
  });
  const toggle = (version: string, isOn: boolean): void =>
    onChange({
      ...value,
      ifcVersions: IFC_VERSIONS.filter((each) => (each === version ? isOn : value.ifcVersions.includes(each))),
    });
  return (
    <div className="flex flex-col gap-4 border-t p-3">
      <div className="grid gap-3 sm:grid-cols-2">
        <TextField label="Name" placeholder="e.g. Walls have a fire rating" {...bound("name")} />
        <Field label="Objects that it applies to">
          <Select
            value={value.cardinality}
            onChange={({ target }) => onChange({ ...value, cardinality: CARDINALITIES[target.selectedIndex] })}
          >
            {CARDINALITIES.map((each) => (
              <option key={each} value={each}>
                {OCCURRENCE_WORDS[each]}
              </option>
            ))}
          </Select>
        </Field>
      </div>
      <fieldset aria-label="IFC versions" className="flex flex-wrap items-center gap-x-4 gap-y-1">
        <span className="font-medium text-xs">Written for</span>
        {IFC_VERSIONS.map((version) => (
          <Checkbox
            key={version}
            label={VERSION_LABELS[version]}
            checked={value.ifcVersions.includes(version)}
            onChange={({ target }) => toggle(version, target.checked)}
          />
        ))}
        <Fault path={`${path}.ifcVersions`} />
      </fieldset>
      <FacetList isRequirement={false} {...bound("applicability")} />
      {value.cardinality !== "prohibited" && <FacetList isRequirement {...bound("requirements")} />}
      <More label="Description, instructions and identifier">
        <TextField label="Description" type="long" {...bound("description")} />
        <TextField label="Instructions" type="long" {...bound("instructions")} />
        <TextField label="Identifier" {...bound("identifier")} />
        <TextField label="Note on the requirements" {...bound("requirementsDescription")} />
      </More>
    </div>
  );
}
