import { once } from 'node:events';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { WorkerSetup } from './serve.ts';
import { Call, SEE_ORDER, type Methods, type Order, type Task } from './task.ts';
import { PeerFailure, Slot, Thread } from './thread.ts';

/** A task's methods. Calling one runs it on every thread, the caller's included, and returns when all are done. */
export type Team<M extends Methods> = M & { dispose(): void };

/** Threads that run tasks in lockstep over shared memory. After a task throws, the pool is of no further use. */
export class ThreadPool {
  readonly size: number;
  readonly #control = new Int32Array(new SharedArrayBuffer(4 * Slot.size));
  readonly #call = new Float64Array(new SharedArrayBuffer(8 * Call.size));
  readonly #thread: Thread;
  readonly #workers: Worker[] = [];
  readonly #ports: MessagePort[] = [];
  #teamCount = 0;

  private constructor(size: number) {
    this.size = size;
    this.#thread = new Thread(0, size, this.#control);
  }

  /** A pool of the calling thread alone. */
  static single(): ThreadPool {
    return new ThreadPool(1);
  }

  /** Starts `size - 1` workers from `workerFile`, a module that calls `serve`. */
  static async start(size: number, workerFile: string): Promise<ThreadPool> {
    const pool = new ThreadPool(size);
    for (let index = 1; index < size; index++) {
      const { port1, port2 } = new MessageChannel();
      const workerData: WorkerSetup = { index, count: size, control: pool.#control, call: pool.#call, port: port2 };
      pool.#workers.push(new Worker(workerFile, { workerData, transferList: [port2] }));
      pool.#ports.push(port1);
    }
    await Promise.all(pool.#workers.map((worker) => once(worker, 'message')));
    for (const worker of pool.#workers) worker.unref();
    return pool;
  }

  team<Description, M extends Methods>(task: Task<Description, M>, description: Description): Team<M> {
    const team = this.#teamCount++;
    const local = this.#order({ create: task.name, team, description }, () => task.create(description, this.#thread));
    const methods = Object.entries(local).map(([name, method], index) => [
      name,
      (...values: number[]): void => {
        this.#call.set([team, index, values.length, ...values]);
        this.#together(() => method(...values));
      },
    ]);
    return { ...(Object.fromEntries(methods) as M), dispose: () => this.#order({ dispose: team }, () => undefined) };
  }

  async close(): Promise<void> {
    for (const port of this.#ports) port.close();
    await Promise.all(this.#workers.map((worker) => worker.terminate()));
  }

  #order<T>(order: Order, ownPart: () => T): T {
    for (const port of this.#ports) port.postMessage(order);
    this.#call[Call.team] = SEE_ORDER;
    return this.#together(ownPart);
  }

  #together<T>(ownPart: () => T): T {
    Atomics.add(this.#control, Slot.command, 1);
    if (this.size > 1) Atomics.notify(this.#control, Slot.command);
    try {
      const result = ownPart();
      this.#thread.barrier();
      return result;
    } catch (error) {
      this.#thread.abandon();
      if (!(error instanceof PeerFailure)) throw error;
      throw this.#ports.map((port) => receiveMessageOnPort(port)?.message as unknown).find(Boolean) ?? error;
    }
  }
}
