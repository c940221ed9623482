import { parentPort, workerData } from "node:worker_threads";
import { ClusterBuilder, type Task } from "./cluster-builder";

const builder = new ClusterBuilder(workerData);

// A failure is left unhandled: it ends the thread, and reaches the pool as the thread's error.
parentPort?.on("message", async (task: Task) => parentPort?.postMessage(await builder.run(task)));
