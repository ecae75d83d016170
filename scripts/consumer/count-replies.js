// Loaded ahead of use.ts, in Node and in the browser. It says when a worker has answered, since a run whose workers
// fail still finishes on its own thread.
const tell = () => console.log('a worker replied');

if ('process' in globalThis) {
  process.once('worker', (worker) => worker.once('message', tell));
} else {
  globalThis.Worker = class extends globalThis.Worker {
    /** @param {ConstructorParameters<typeof Worker>} given */
    constructor(...given) {
      super(...given);
      this.addEventListener('message', tell, { once: true });
    }
  };
}
