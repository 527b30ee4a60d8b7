import { parentPort } from "node:worker_threads";
import { perform } from "./perform.js";

parentPort?.on("message", (job) => perform(job, (news) => parentPort?.postMessage(news)));
