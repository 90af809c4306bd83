import type { useWorker } from './use-worker.ts';

interface Props {
  worker: ReturnType<typeof useWorker>;
  activity: string;
}

/** For a job of unknown length: that it runs, with a way to stop it, or why it ended early. */
export function WorkerStatus({ worker, activity }: Props) {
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
