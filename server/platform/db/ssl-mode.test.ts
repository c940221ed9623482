import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { afterAll, beforeAll, expect, test } from "vitest";
import { portOf } from "@/server/platform/config/ports";
import { withConnection } from "./reach";
import { withLibpqSslMode } from "./ssl-mode";

const plain = new URL(process.env.SNAGLINE_TEST_POSTGRES ?? "");
const SSL_REQUEST = 80877103;
const hasOpenssl = spawnSync("openssl", ["version"]).status === 0;
let folder = "";
let identity = {};
let lastWasEncrypted = false;

/** Gives the test run's PostgreSQL a certificate that signs itself, and names "localhost" only. */
const front = createServer((socket) =>
  socket.once("data", (first) => {
    lastWasEncrypted = first.readInt32BE(4) === SSL_REQUEST;
    const postgres = connect(Number(plain.port), plain.hostname).on("error", () => {});
    if (lastWasEncrypted) socket.write("S");
    else postgres.write(first);
    const client = lastWasEncrypted ? new TLSSocket(socket, { isServer: true, ...identity }) : socket;
    client.on("error", () => {}).on("close", () => postgres.destroy());
    client.pipe(postgres).pipe(client);
  }),
);

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "snagline-tls-"));
  if (!hasOpenssl) return;
  for (const name of ["own", "other"]) {
    const key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes";
    const command = `req -x509 ${key} -subj /CN=localhost -keyout ${name}.key -out ${name}`;
    execFileSync("openssl", command.split(" "), { cwd: folder, stdio: "ignore" });
  }
  identity = { key: await readFile(join(folder, "own.key")), cert: await readFile(join(folder, "own")) };
  await once(front.listen(0, "127.0.0.1"), "listening");
});
afterAll(() => {
  front.close();
  return rm(folder, { recursive: true });
});

async function outcomeOf(url: string, env = {}) {
  lastWasEncrypted = false;
  return withConnection(await withLibpqSslMode(url, env), (client) => client.query("SELECT 1")).then(
    () => (lastWasEncrypted ? "encrypted" : "plain"),
    () => "refused",
  );
}

const frontAt = (host: string) => plain.href.replace(plain.host, `${host}:${portOf(front)}`);

// From "SSL Mode Descriptions" in the manual of libpq.
test.runIf(hasOpenssl).each([
  ["disable", "127.0.0.1", "", "plain"],
  ["allow", "127.0.0.1", "", "plain"],
  ["prefer", "127.0.0.1", "", "encrypted"],
  ["require", "127.0.0.1", "", "encrypted"],
  ["require", "127.0.0.1", "other", "refused"],
  ["verify-ca", "127.0.0.1", "own", "encrypted"],
  ["verify-ca", "localhost", "other", "refused"],
  ["verify-ca", "localhost", "", "refused"],
  ["verify-full", "localhost", "own", "encrypted"],
  ["verify-full", "127.0.0.1", "own", "refused"],
  ["verify-full", "localhost", "other", "refused"],
  ["verify-full", "localhost", "", "refused"],
])("sslmode=%s to %s with the root certificate '%s' is %s", async (mode, host, root, outcome) => {
  const rootParameter = root && `&sslrootcert=${join(folder, root)}`;
  expect(await outcomeOf(`${frontAt(host)}?sslmode=${mode}${rootParameter}`)).toBe(outcome);
});

test("a server without TLS is good enough for prefer, and not for require", async () => {
  expect(await outcomeOf(`${plain}?sslmode=prefer`)).toBe("plain");
  expect(await outcomeOf(`${plain}?sslmode=require`)).toBe("refused");
});

test.runIf(hasOpenssl)("PGSSLMODE counts where the URL names no mode, and a misspelt mode is refused", async () => {
  expect(await outcomeOf(frontAt("127.0.0.1"), { PGSSLMODE: "require" })).toBe("encrypted");
  expect(await outcomeOf(`${frontAt("localhost")}?sslmode=verify-full`, { PGSSLMODE: "require" })).toBe("refused");
  await expect(withLibpqSslMode(`${plain}?sslmode=verify_full`)).rejects.toThrow(/"verify_full"/);
});
