import { parentPort } from "node:worker_threads";
import { ClusterBuilder, type ClusterRequest } from "./cluster-builder";

const builder = new ClusterBuilder();

// A failure is left unhandled: it ends the thread, and reaches the pool as the thread's error.
parentPort?.on("message", async (request: ClusterRequest) => parentPort?.postMessage(await builder.build(request)));
