import type { ReactNode } from "react";
import { useViewState } from "@/app/features/view/view-provider";
import { Field, Select } from "@/app/shared/ui/field";

interface ModelSelectProps {
  modelId: string;
  onChange(modelId: string): void;
  className?: string;
}

export function ModelSelect({ modelId, onChange, className }: ModelSelectProps): ReactNode {
  const models = useViewState((state) => state.shownModels);
  return (
    <Field label="Model" className={className}>
      <Select value={modelId} onChange={(event) => onChange(event.target.value)}>
        {models.map((model) => (
          <option key={model.modelId} value={model.modelId}>
            {model.name}
          </option>
        ))}
      </Select>
    </Field>
  );
}
