// Runs each call in a worker. Only so can a signal stop a search, and the caller's thread stay free.

/**
 * @typedef {import("./perform.js").Call} Call
 * @typedef {import("./perform.js").News} News
 * @typedef {{ post(job: object): void, end(): void, keepAlive(isBusy: boolean): void }} Thread
 * @typedef {object} Platform
 * @property {() => Promise<WebAssembly.Module>} compile
 * @property {(listen: (news: News) => void) => Thread} spawn
 * @property {(path: string) => Promise<Uint8Array>} readFile
 * @typedef {{ thread: Thread, listen: (news: News) => void }} Worker
 */

/** Further calls wait, so that a hundred files at once do not start a hundred workers. */
const MAX_WORKERS = globalThis.navigator?.hardwareConcurrency ?? 4;

export class Pool {
  #platform;
  /** @type {Promise<WebAssembly.Module> | undefined} */
  #module;
  /** @type {Worker[]} */
  #idle = [];
  /** @type {Set<() => void>} */
  #waiting = new Set();
  #busy = 0;

  /** @param {Platform} platform */
  constructor(platform) {
    this.#platform = platform;
  }

  /**
   * @param {Call} call
   * @param {import("./types.js").Control} control
   * @returns {Promise<Uint8Array>}
   */
  async run(call, { signal, onProgress, onWarning }) {
    this.#module ??= this.#platform.compile().catch((error) => {
      this.#module = undefined;
      throw error;
    });
    const module = await this.#module;
    signal?.throwIfAborted();
    return new Promise((resolve, reject) => {
      /** @type {Worker | undefined} */
      let worker;
      const finish = (/** @type {boolean} */ isSound) => {
        signal?.removeEventListener("abort", abort);
        this.#waiting.delete(start);
        if (worker) this.#release(worker, isSound);
        worker = undefined;
      };
      const abort = () => {
        finish(false);
        reject(signal?.reason);
      };
      const listen = (/** @type {News} */ { progress, warning, bytes, refusal, fault }) => {
        if (progress !== undefined) return onProgress?.(progress);
        if (warning !== undefined) return onWarning?.(warning);
        finish(fault === undefined);
        if (bytes) resolve(bytes);
        else reject(new Error(refusal ?? `cocircle's worker failed (${fault}); it may have run out of memory`));
      };
      const start = () => {
        this.#waiting.delete(start);
        worker = this.#take(listen);
        worker.thread.post({ ...call, module });
      };
      if (this.#busy < MAX_WORKERS) start();
      else this.#waiting.add(start);
      signal?.addEventListener("abort", abort);
    });
  }

  /** @param {Worker["listen"]} listen */
  #take(listen) {
    /** @type {Worker} */
    const worker = this.#idle.pop() ?? { listen, thread: this.#platform.spawn((news) => worker.listen(news)) };
    worker.listen = listen;
    worker.thread.keepAlive(true);
    this.#busy++;
    return worker;
  }

  /**
   * One idle worker is kept. The others end, which frees their memory.
   * @param {Worker} worker
   * @param {boolean} isSound
   */
  #release(worker, isSound) {
    this.#busy--;
    worker.listen = () => {};
    worker.thread.keepAlive(false);
    if (isSound && this.#idle.length === 0) this.#idle.push(worker);
    else worker.thread.end();
    const [next] = this.#waiting;
    next?.();
  }
}
