import { perform } from "./perform.js";

self.onmessage = ({ data }) => perform(data, (news) => self.postMessage(news));
