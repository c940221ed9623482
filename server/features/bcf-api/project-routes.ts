import { z } from "zod";
import { applyOData, fieldProperties } from "@/core/bcf/api/odata";
import { fileJson, projectActions, topicActions } from "@/core/bcf/api/topic-json";
import { extensionsOf } from "@/core/bcf/topic-from-issue";
import { nameSchema } from "@/core/projects/accounts";
import { isAtLeast, type Role } from "@/core/projects/roles";
import { headerFileOf } from "@/server/features/bcf/project-objects";
import { getSettings } from "@/server/features/issues/settings";
import { listModels } from "@/server/features/models/models";
import { getProject, listProjects, renameProject } from "@/server/features/projects/projects";
import { bodyOf, createApiRoutes } from "./request";

/** A snippet is kept whatever its type, but a client offers only those that are listed. */
const SNIPPET_TYPES = ["IFC", "IDS", "JSON", "XML", "CSV", "Other"];

interface ProjectJson {
  readonly project_id: string;
  readonly name: string;
  readonly authorization: object;
}

function projectJson({ id, name, role }: { id: string; name: string; role: Role }): ProjectJson {
  return { project_id: id, name, authorization: { project_actions: projectActions(role) } };
}

export const projectListRoutes = createApiRoutes().get("/", async (context) => {
  const projects = (await listProjects(context.var.caller)).map(projectJson);
  return context.json(applyOData(projects, context.req.query(), fieldProperties<ProjectJson>("project_id", "name")));
});

export const projectRoutes = createApiRoutes()
  .get("/", async (context) => context.json(projectJson(await getProject(context.var.caller, context.var.projectId))))
  .put("/", async (context) => {
    const { caller, projectId } = context.var;
    const { name } = await bodyOf(context, z.object({ name: nameSchema }));
    await renameProject(caller, projectId, name);
    return context.json(projectJson(await getProject(caller, projectId)));
  })
  .get("/extensions", async (context) => {
    const { caller, projectId, version, actor } = context.var;
    const { lists, people } = await getSettings(caller, projectId);
    const { types, statuses, labels, priorities, users, stages } = extensionsOf(lists, people);
    return context.json({
      topic_type: types,
      topic_status: statuses,
      topic_label: labels,
      snippet_type: SNIPPET_TYPES,
      priority: priorities,
      [version === "3.0" ? "users" : "user_id_type"]: users,
      stage: stages,
      project_actions: projectActions(actor.role),
      topic_actions: topicActions(actor),
      comment_actions: isAtLeast(actor.role, "owner") ? ["delete"] : [],
    });
  })
  .get("/files_information", async (context) => {
    const { caller, projectId, version } = context.var;
    const files = (await listModels(caller, projectId)).flatMap((model) =>
      headerFileOf(model).map((file) => ({
        display_information: [
          { field_display_name: "Model", field_value: model.name },
          { field_display_name: "Revision", field_value: String(model.revision?.number) },
        ],
        file: fileJson(file, version),
      })),
    );
    return context.json(files);
  });
