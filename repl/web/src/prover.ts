// The page's side of the worker: one request at a time.

export type Span = { style: string; text: string };
export type Problem = { from: number; to: number; severity: "error" | "warning"; message: string };
export type Lesson = { name: string; title: string; text: string; hints: Record<string, string[] | null> };
export type MathSymbol = { Text: string; Name: string };
export type Catalogue = { lessons: Lesson[]; commands: string[]; tactics: string[]; symbols: MathSymbol[] };

type Answers = {
  contents: Catalogue;
  check: Problem[];
  view: { goals: Span[]; tree: Span[] };
  ask: Span[];
  decode: string;
};
type Request = { text?: string; place?: number; columns?: number; bytes?: number[] };
type Job = { message: string; resolve: (value: never) => void; reject: (reason: Error) => void };

export class Prover {
  private jobs: Job[] = [];
  private worker = this.start();

  constructor(private readonly onBusy: (busy: boolean) => void) {}

  private start(): Worker {
    const worker = new Worker("worker.js");
    worker.onerror = () => this.stop("The prover ran out of room and has been restarted.");
    worker.onmessage = (event: MessageEvent<string>) => {
      const answer: { value: never; error?: string } = JSON.parse(event.data);
      const job = this.jobs.shift();
      this.send();
      if (answer.error) job?.reject(new Error(answer.error));
      else job?.resolve(answer.value);
    };
    return worker;
  }

  private send(): void {
    const next = this.jobs[0];
    this.onBusy(next !== undefined);
    if (next) this.worker.postMessage(next.message);
  }

  request<K extends keyof Answers>(kind: K, request: Request = {}): Promise<Answers[K]> {
    return new Promise((resolve, reject) => {
      if (this.jobs.push({ message: JSON.stringify({ kind, ...request }), resolve, reject }) === 1) this.send();
    });
  }

  /** Ends the worker, whatever it is doing. The next one has checked nothing. */
  stop(reason: string): void {
    const jobs = this.jobs.splice(0);
    if (jobs.length === 0) return;
    this.worker.terminate();
    this.worker = this.start();
    this.onBusy(false);
    for (const job of jobs) job.reject(new Error(reason));
  }
}
