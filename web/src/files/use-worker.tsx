import { useEffect, useRef, useState } from 'preact/hooks';
import type { Job, Report } from './jobs.ts';

interface WorkerState {
  status: 'idle' | 'running' | 'done' | 'cancelled' | 'failed';
  error?: string;
}

/** Runs one job at a time, each in a new worker: ending a worker stops it at once and frees its memory. */
export function useWorker(onReport: (report: Report) => void) {
  const [state, setState] = useState<WorkerState>({ status: 'idle' });
  const current = useRef<Worker | undefined>(undefined);
  const lastJob = useRef<Job | undefined>(undefined);
  const listener = useRef(onReport);
  listener.current = onReport;
  useEffect(() => () => current.current?.terminate(), []);

  function stop(next: WorkerState): void {
    current.current?.terminate();
    current.current = undefined;
    setState(next);
  }

  function start(job: Job): void {
    stop({ status: 'running' });
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    current.current = worker;
    lastJob.current = job;
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (current.current !== worker) return;
      if (data.kind === 'done') stop({ status: 'done' });
      else if (data.kind === 'failed') stop({ status: 'failed', error: data.message });
      else listener.current(data);
    };
    worker.onerror = ({ message }) => {
      if (current.current === worker)
        stop({ status: 'failed', error: message || 'The worker did not start.' });
    };
    worker.postMessage(job);
  }

  return {
    ...state,
    start,
    cancel: () => stop({ status: 'cancelled' }),
    restart: () => lastJob.current && start(lastJob.current),
  };
}

type JobRunner = ReturnType<typeof useWorker>;

/** For a job of unknown length: that it runs, with a way to stop it, or why it ended early. */
export function WorkerStatus({ worker, activity }: { worker: JobRunner; activity: string }) {
  switch (worker.status) {
    case 'running':
      return (
        <div class="row">
          <progress aria-label={activity} />
          <span class="muted">{activity}…</span>
          <button type="button" onClick={worker.cancel}>
            Cancel
          </button>
        </div>
      );
    case 'cancelled':
      return (
        <div class="row">
          <span class="muted">Cancelled.</span>
          <button type="button" onClick={worker.restart}>
            Start again
          </button>
        </div>
      );
    case 'failed':
      return (
        <p class="notice error" role="alert">
          {worker.error}
        </p>
      );
    default:
      return null;
  }
}
