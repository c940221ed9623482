import type { Command } from "commander";
import { newToken } from "@/server/platform/auth/tokens";
import type { Database } from "@/server/platform/db/client";
import { type OutputOptions, printResult } from "./output";
import { dataOption } from "./serve-command";

interface UserOptions extends OutputOptions {
  readonly data?: string;
}

type Users = typeof import("@/server/features/admin/users");

async function withUsers<Result>(
  options: UserOptions,
  work: (users: Users, db: Database) => Promise<Result>,
): Promise<Result> {
  const [{ withDatabase }, users] = await Promise.all([import("./admin"), import("@/server/features/admin/users")]);
  return withDatabase(options.data, (db) => work(users, db));
}

const CHANGES = {
  promote: { description: "make a user an administrator", change: { isAdmin: true } },
  demote: { description: "make an administrator an ordinary user", change: { isAdmin: false } },
  disable: { description: "sign a user out everywhere and keep them out", change: { isDisabled: true } },
  enable: { description: "let a disabled user sign in again", change: { isDisabled: false } },
};

// Passwords are made here and printed: one typed as an argument would stay in the shell's history.
export function addUserCommands(program: Command): void {
  const user = program.command("user").description("manage accounts");
  const command = (name: string, description: string): Command =>
    user.command(name).description(description).addOption(dataOption()).option("--json", "print one JSON object");

  command("list", "list the accounts").action(async (options: UserOptions) => {
    const users = await withUsers(options, ({ listUsers }, db) => listUsers(db));
    const lines = users.map(({ email, name, isAdmin, isDisabled }) =>
      [email, JSON.stringify(name), isAdmin && "administrator", isDisabled && "disabled"].filter(Boolean).join("\t"),
    );
    printResult(options, { users }, lines.join("\n"));
  });

  command("add <email> <name>", "create an account, and print its password").action(
    async (email: string, name: string, options: UserOptions) => {
      const password = newToken();
      await withUsers(options, ({ addUser }, db) => addUser(db, { email, name, password }));
      printResult(options, { email, password }, `The password of ${email} is ${password}`);
    },
  );

  command("reset-password <email>", "print a new password, and end the user's sessions").action(
    async (email: string, options: UserOptions) => {
      const password = newToken();
      await withUsers(options, ({ setPassword }, db) => setPassword(db, email, password));
      printResult(options, { email, password }, `The password of ${email} is now ${password}`);
    },
  );

  for (const [name, { description, change }] of Object.entries(CHANGES)) {
    command(`${name} <email>`, description).action(async (email: string, options: UserOptions) => {
      await withUsers(options, ({ changeUser }, db) => changeUser(db, email, change));
      printResult(options, { email, ...change }, `Changed ${email}.`);
    });
  }
}
