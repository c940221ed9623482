import { UserError } from "@/core/errors";
import { DEFAULT_LIMITS, type Limits } from "@/core/limits";

export function readLimits(env: NodeJS.ProcessEnv = process.env): Limits {
  function read(name: string, fallback: number): number {
    const text = env[name];
    if (!text) return fallback;
    if (!/^[1-9]\d*$/.test(text))
      throw new UserError("invalid", `${name} must be a whole number above 0, not "${text}".`);
    return Number(text);
  }
  return {
    ifcBytes: read("SNAGLINE_MAX_IFC_BYTES", DEFAULT_LIMITS.ifcBytes),
    elementSeconds: read("SNAGLINE_MAX_ELEMENT_SECONDS", DEFAULT_LIMITS.elementSeconds),
    bcfBytes: read("SNAGLINE_MAX_BCF_BYTES", DEFAULT_LIMITS.bcfBytes),
    bcfTopics: read("SNAGLINE_MAX_BCF_TOPICS", DEFAULT_LIMITS.bcfTopics),
    scheduleBytes: read("SNAGLINE_MAX_SCHEDULE_BYTES", DEFAULT_LIMITS.scheduleBytes),
    attachmentBytes: read("SNAGLINE_MAX_ATTACHMENT_BYTES", DEFAULT_LIMITS.attachmentBytes),
    xmlDepth: read("SNAGLINE_MAX_XML_DEPTH", DEFAULT_LIMITS.xmlDepth),
    socketMessageBytes: read("SNAGLINE_MAX_SOCKET_MESSAGE_BYTES", DEFAULT_LIMITS.socketMessageBytes),
  };
}
