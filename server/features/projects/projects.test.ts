import { describe, expect, it } from "vitest";
import { connect, invite, PASSWORD } from "@/server/testing/client";
import { testServer } from "@/server/testing/test-server";

const server = testServer({ worker: false });

describe("projects", () => {
  it("lists only those that the user is a member of, with their role", async () => {
    const { projectId, viewer, outsider } = await server.createTeam();
    expect(await viewer.api.projects.list.query()).toMatchObject([{ id: projectId, role: "viewer", memberCount: 4 }]);
    expect((await outsider.api.projects.list.query()).map(({ name }) => name)).toEqual(["Another project"]);
  });

  it("puts an error in the input at its field", async () => {
    await expect(server.admin.api.projects.create.mutate({ name: "  " })).rejects.toMatchObject({
      message: "Enter a name.",
      data: { field: "name", httpStatus: 400 },
    });
  });

  it("words an error that the schema has no sentence for", async () => {
    const { projectId, owner } = await server.createTeam();
    const refusal = (input: object) =>
      owner.api.invitations.create.mutate({ projectId, role: "viewer", ...input }).catch(({ message }) => message);
    expect(await refusal({ days: 91 })).toBe("Days must be at most 90.");
    expect(await refusal({ days: 1.5 })).toBe("Days must be a whole number.");
    expect(await refusal({ projectId: undefined })).toBe("Project id is missing.");
    expect(await refusal({ role: "boss" })).toBe("Role must be viewer, commenter, editor or owner.");
  });

  it("refuses a null character with a message, not a fault", async () => {
    await expect(server.admin.api.projects.create.mutate({ name: "a\0b" })).rejects.toThrow(/null character/);
  });

  it("lets only an owner rename and delete", async () => {
    const { projectId, owner, editor } = await server.createTeam();
    await expect(editor.api.projects.delete.mutate({ projectId })).rejects.toThrow(/needs the owner role/);
    await owner.api.projects.rename.mutate({ projectId, name: "Depot" });
    expect((await editor.api.projects.get.query({ projectId })).name).toBe("Depot");
    await owner.api.projects.delete.mutate({ projectId });
    await expect(editor.api.projects.get.query({ projectId })).rejects.toThrow(/does not exist/);
  });
});

describe("members", () => {
  it("always keeps an owner, even when two remove each other at once", async () => {
    const { projectId, owner, editor } = await server.createTeam();
    await expect(owner.api.members.remove.mutate({ projectId, userId: owner.id })).rejects.toThrow(/needs an owner/);
    await owner.api.members.setRole.mutate({ projectId, userId: editor.id, role: "owner" });
    const results = await Promise.allSettled([
      owner.api.members.remove.mutate({ projectId, userId: editor.id }),
      editor.api.members.remove.mutate({ projectId, userId: owner.id }),
    ]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  it("lets anyone leave, but remove nobody else", async () => {
    const { projectId, viewer, editor } = await server.createTeam();
    await expect(editor.api.members.remove.mutate({ projectId, userId: viewer.id })).rejects.toThrow(/owner role/);
    await viewer.api.members.remove.mutate({ projectId, userId: viewer.id });
    expect(await editor.api.members.list.query({ projectId })).toHaveLength(3);
  });
});

describe("invitations", () => {
  it("lets an account join with the invitation's role, and leaves a member's role alone", async () => {
    const { projectId, owner, editor, outsider } = await server.createTeam();
    const { token } = await owner.api.invitations.create.mutate({ projectId, role: "commenter" });
    await outsider.api.invitations.accept.mutate({ token });
    await editor.api.invitations.accept.mutate({ token });
    expect((await outsider.api.projects.get.query({ projectId })).role).toBe("commenter");
    expect((await editor.api.projects.get.query({ projectId })).role).toBe("editor");
  });

  it("raises a member's role, but undoes neither a demotion nor a removal", async () => {
    const { projectId, owner, viewer, outsider } = await server.createTeam();
    const link = () => owner.api.invitations.create.mutate({ projectId, role: "editor" });
    const [used, other] = [await link(), await link()];
    await viewer.api.invitations.accept.mutate(other);
    expect((await viewer.api.projects.get.query({ projectId })).role).toBe("editor");
    await owner.api.members.setRole.mutate({ projectId, userId: viewer.id, role: "commenter" });
    await expect(viewer.api.invitations.accept.mutate(other)).rejects.toThrow(/Ask for a new one/);

    await outsider.api.invitations.accept.mutate(used);
    await owner.api.members.remove.mutate({ projectId, userId: outsider.id });
    await expect(connect(server.url).api.invitations.preview.query(used)).rejects.toThrow(/revoked/);
    await expect(outsider.api.invitations.accept.mutate(other)).rejects.toThrow(/Ask for a new one/);
    await outsider.api.invitations.accept.mutate(await link());
    expect((await outsider.api.projects.get.query({ projectId })).role).toBe("editor");
  });

  it("stops working when it is revoked, when it expires, and when its author is no longer an owner", async () => {
    const { projectId, owner } = await server.createTeam();
    const second = await invite(owner, projectId, "owner");
    const [revoked, expired, orphaned] = await Promise.all(
      [owner, owner, second].map(({ api }) => api.invitations.create.mutate({ projectId, role: "owner" })),
    );
    await owner.api.invitations.revoke.mutate({ projectId, invitationId: revoked.id });
    await server.services.db.invitation.update({ where: { id: expired.id }, data: { expiresAt: new Date(0) } });
    await owner.api.members.remove.mutate({ projectId, userId: second.id });
    for (const { token } of [revoked, expired, orphaned]) {
      await expect(second.api.invitations.accept.mutate({ token })).rejects.toThrow(/expired or was revoked/);
    }
  });

  it("does not take over an existing account, in any letter case", async () => {
    const { projectId, owner } = await server.createTeam();
    const { token } = await owner.api.invitations.create.mutate({ projectId, role: "viewer" });
    const account = { token, name: "Designer", email: ` ${owner.email.toUpperCase()}`, password: PASSWORD };
    await expect(connect(server.url).api.invitations.register.mutate(account)).rejects.toMatchObject({
      data: { field: "email", httpStatus: 409 },
    });
  });
});
