import { equator } from "./equator.js";

const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
const inWorker = new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
window.members = Promise.all([equator(), inWorker]);
