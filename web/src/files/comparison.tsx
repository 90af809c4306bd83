// Runs every method on some content, and fills in a chart and a table as the results arrive.
import { useEffect, useState } from 'preact/hooks';
import { FASTEST_FIRST } from './candidates.ts';
import type { Result } from './jobs.ts';
import { ResultTable } from './result-table.tsx';
import { SpeedChart } from './speed-chart.tsx';
import { useWorker } from './use-worker.ts';

interface Props {
  name: string;
  content: Blob;
  startsAtOnce?: boolean;
}

export function Comparison({ name, content, startsAtOnce }: Props) {
  const [results, setResults] = useState<Result[]>([]);
  const [fraction, setFraction] = useState(0);
  const worker = useWorker((report) => {
    if (report.kind === 'measured') setResults((before) => [...before, report.result]);
    setFraction(report.kind === 'progress' ? report.fraction : 0);
  });
  const remaining = FASTEST_FIRST.slice(results.length);
  const isRunning = worker.status === 'running';
  const isIdle = worker.status === 'idle';

  function start(): void {
    if (remaining.length === 0) setResults([]);
    setFraction(0);
    worker.start({ kind: 'compare', content, candidates: remaining.length > 0 ? remaining : FASTEST_FIRST });
  }

  useEffect(() => {
    if (startsAtOnce) start();
  }, []);

  const tally = `${results.length} of ${FASTEST_FIRST.length}`;
  let [status, action] = [`Stopped after ${tally}.`, 'Resume'];
  if (isIdle) [status, action] = ['', 'Compare on its content'];
  else if (remaining.length === 0)
    [status, action] = ['Every result was decompressed and checked.', 'Run again'];
  else if (isRunning) [status, action] = [`${tally} done; running ${remaining[0]}…`, 'Cancel'];

  return (
    <section class="card stack" aria-label="Methods">
      <div class="files-toolbar">
        <h3>Size and speed of each method</h3>
        <div class="row">
          <span class="muted" role="status">
            {status}
          </span>
          <button type="button" onClick={action === 'Cancel' ? worker.cancel : start}>
            {action}
          </button>
        </div>
      </div>
      {worker.error && (
        <p class="notice error" role="alert">
          {worker.error}
        </p>
      )}
      {!isIdle && (
        <div class="comparison">
          <SpeedChart results={results} contentSize={content.size} />
          <ResultTable
            name={name}
            results={results}
            contentSize={content.size}
            progress={isRunning ? fraction : undefined}
          />
        </div>
      )}
    </section>
  );
}
