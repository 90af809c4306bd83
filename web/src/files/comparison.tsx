// Runs every method on some content, and fills in a chart and a table as the results arrive.
import type { Candidate } from 'huffkit/inspect';
import { useEffect, useState } from 'preact/hooks';
import type { Result } from './jobs.ts';
import { ResultTable } from './result-table.tsx';
import { SpeedChart } from './speed-chart.tsx';
import { useWorker, WorkerStatus } from './use-worker.tsx';

interface Props {
  name: string;
  content: Blob;
  startsAtOnce?: boolean;
}

export function Comparison({ name, content, startsAtOnce }: Props) {
  const [candidates, setCandidates] = useState<readonly Candidate[]>([]);
  const [results, setResults] = useState<Result[]>([]);
  const [fraction, setFraction] = useState(0);
  const worker = useWorker((report) => {
    if (report.kind === 'planned') setCandidates(report.candidates);
    if (report.kind === 'measured') setResults((before) => [...before, report.result]);
    setFraction(report.kind === 'progress' ? report.fraction : 0);
  });
  const remaining = candidates.slice(results.length);
  const isRunning = worker.status === 'running';
  const progress = isRunning ? fraction : undefined;
  const isIdle = worker.status === 'idle';

  function start(): void {
    if (remaining.length === 0) setResults([]);
    setFraction(0);
    worker.start({ kind: 'compare', content, skip: remaining.length > 0 ? results.length : 0 });
  }

  useEffect(() => {
    if (startsAtOnce) start();
  }, []);

  const tally = `${results.length} of ${candidates.length}`;
  let [status, action] = [`Stopped after ${tally}.`, 'Resume'];
  if (isIdle) [status, action] = ['', 'Compare on its content'];
  else if (candidates.length === 0) [status, action] = isRunning ? ['Starting…', 'Cancel'] : ['', 'Resume'];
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
      {worker.error && <WorkerStatus worker={worker} activity="Comparing" />}
      {!isIdle && (
        <div class="comparison">
          <SpeedChart results={results} contentSize={content.size} />
          <ResultTable name={name} results={results} remaining={remaining} progress={progress} />
        </div>
      )}
    </section>
  );
}
