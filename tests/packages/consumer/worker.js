import { equator } from "./equator.js";

equator().then((members) => postMessage(members));
