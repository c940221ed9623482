import { UserError } from "@/core/errors";
import { type Capability, MODEL_FORMATS, type Provenance } from "@/core/formats/formats";
import { message } from "@/core/messages/message";

export function can({ capabilities }: Provenance, capability: Capability): boolean {
  return capabilities.includes(capability);
}

export function lacking({ format }: Pick<Provenance, "format">, capability: Capability): UserError {
  return new UserError(
    "invalid",
    message("build.lacksCapability", { format: MODEL_FORMATS[format].label, capability }),
  );
}

export function requireCapability(provenance: Provenance, capability: Capability): void {
  if (!can(provenance, capability)) throw lacking(provenance, capability);
}
