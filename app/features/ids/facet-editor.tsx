import { Trash2 } from "lucide-react";
import { type ReactNode, use, useId } from "react";
import { IconButton } from "@/app/shared/ui/button";
import { Input, Select } from "@/app/shared/ui/field";
import { RELATION_WORDS } from "@/core/ids/describe-ids";
import {
  CARDINALITIES_OF,
  type Cardinality,
  type Facet,
  type FacetOf,
  OPTIONAL_FIELDS,
  RELATIONS,
  type ValueField,
  valuesOf,
} from "@/core/ids/ids";
import { Fault, FaultsContext, More, type PartProps, TextField } from "./form-parts";
import { FACET_LABELS } from "./labels";
import { ValueEditor } from "./value-editor";

// biome-ignore format: a table
const FIELDS: Record<Facet["kind"], readonly (readonly [field: ValueField, label: string, example: string])[]> = {
  entity: [["name", "Class", "IFCWALL"], ["predefinedType", "Predefined type", "PARTITIONING"]],
  partOf: [["name", "Class of the whole", "IFCBUILDINGSTOREY"], ["predefinedType", "Predefined type", "USERDEFINED"]],
  classification: [["system", "System", "Uniclass 2015"], ["value", "Code", "EF_25_10"]],
  attribute: [["name", "Attribute", "Description"], ["value", "Value", "Approved"]],
  property: [["propertySet", "Property set", "Pset_WallCommon"], ["baseName", "Property", "FireRating"], ["value", "Value", "EI 60, true, or 2.1 (metres)"]],
  material: [["value", "Name or category", "Concrete"]],
};

const CARDINALITY_LABELS: Record<Cardinality, string> = {
  required: "Required",
  optional: "Optional",
  prohibited: "Prohibited",
};
const ROW = "grid items-center gap-x-2 gap-y-1 sm:grid-cols-[7rem_1fr]";

function RelationRow({ value, onChange }: PartProps<FacetOf<"partOf">>): ReactNode {
  const id = useId();
  return (
    <div className={ROW}>
      <label htmlFor={id} className="font-medium text-xs">
        Relation
      </label>
      <Select
        id={id}
        value={value.relation ?? ""}
        onChange={({ target }) => onChange({ ...value, relation: RELATIONS.find((each) => each === target.value) })}
      >
        <option value="">part of it in any way</option>
        {RELATIONS.map((relation) => (
          <option key={relation} value={relation}>
            {RELATION_WORDS[relation]} it
          </option>
        ))}
      </Select>
    </div>
  );
}

function DataTypeRow({ path, value, onChange }: PartProps<FacetOf<"property">>): ReactNode {
  const id = useId();
  const isFaulty = use(FaultsContext).has(`${path}.dataType`);
  return (
    <div className={ROW}>
      <label htmlFor={id} className="font-medium text-xs">
        Data type
      </label>
      <Input
        id={id}
        placeholder="Any, or such as IFCLABEL"
        aria-invalid={isFaulty || undefined}
        aria-describedby={isFaulty ? `${id}-fault` : undefined}
        value={value.dataType ?? ""}
        onChange={({ target }) => onChange({ ...value, dataType: target.value })}
      />
      <div className="empty:hidden sm:col-start-2">
        <Fault path={`${path}.dataType`} id={`${id}-fault`} />
      </div>
    </div>
  );
}

interface FacetEditorProps extends PartProps<Facet> {
  isRequirement: boolean;
  onRemove(): void;
}

export function FacetEditor({ path, value: facet, onChange, isRequirement, onRemove }: FacetEditorProps): ReactNode {
  const values = new Map(valuesOf(facet));
  const cardinalities = CARDINALITIES_OF[facet.kind];
  const label = FACET_LABELS[facet.kind];
  return (
    <fieldset aria-label={label} className="flex min-w-0 flex-col gap-1.5 rounded-lg bg-subtle/60 p-3">
      <div className="flex items-center gap-2">
        <span className="mr-auto font-medium">{label}</span>
        {isRequirement && cardinalities.length > 1 && (
          <Select
            aria-label="Cardinality"
            className="w-32"
            value={facet.cardinality ?? "required"}
            onChange={({ target }) =>
              onChange({ ...facet, cardinality: cardinalities.find((each) => each === target.value) })
            }
          >
            {cardinalities.map((each) => (
              <option key={each} value={each}>
                {CARDINALITY_LABELS[each]}
              </option>
            ))}
          </Select>
        )}
        <IconButton icon={Trash2} label={`Remove ${label.toLowerCase()}`} onClick={onRemove} />
      </div>
      {FIELDS[facet.kind].map(([field, fieldLabel, example]) => (
        <ValueEditor
          key={field}
          path={`${path}.${field}`}
          label={fieldLabel}
          example={`e.g. ${example}`}
          isOptional={OPTIONAL_FIELDS.includes(field)}
          value={values.get(field)}
          onChange={(value) => onChange({ ...facet, [field]: value })}
        />
      ))}
      {facet.kind === "partOf" && <RelationRow path={path} value={facet} onChange={onChange} />}
      {facet.kind === "property" && <DataTypeRow path={path} value={facet} onChange={onChange} />}
      {isRequirement && (
        <More label="Instructions for modellers">
          <TextField
            path={`${path}.instructions`}
            label="Instructions"
            type="long"
            value={facet.instructions}
            onChange={(instructions) => onChange({ ...facet, instructions })}
          />
          {(facet.kind === "property" || facet.kind === "classification" || facet.kind === "material") && (
            <TextField
              path={`${path}.uri`}
              label="Address of its definition"
              value={facet.uri}
              onChange={(uri) => onChange({ ...facet, uri })}
            />
          )}
        </More>
      )}
    </fieldset>
  );
}
