/** Starting a worker takes longer than reading a small file, so one that is done waits this long for another. */
const IDLE_MS = 2000;

const idle = new Map<Worker, ReturnType<typeof setTimeout>>();

export function takeWorker(): Worker {
  const [worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' })] = idle.keys();
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  return worker;
}

/** For a worker that has finished its file. */
export function returnWorker(worker: Worker): void {
  const end = (): void => {
    idle.delete(worker);
    worker.terminate();
  };
  idle.set(worker, setTimeout(end, IDLE_MS));
}
