// All that is shown about one file. A compressed file leads with its costs, a plain one with the methods.
import { useEffect, useState } from 'preact/hooks';
import { Comparison } from './comparison.tsx';
import { CostPanel } from './cost-panel.tsx';
import type { Upload } from './example.ts';
import { formatSize } from './format.ts';
import type { Inspected } from './jobs.ts';
import { SourcesPanel } from './sources-panel.tsx';
import { useWorker } from './use-worker.ts';
import { WorkerStatus } from './worker-status.tsx';

const COMPRESSED_SUFFIX = /\.(gz|zz|zlib|deflate|huf)$/i;

interface Props extends Upload {
  onSourceMap(sourceMap: File): void;
}

function PlainReport({ file, sourceMap, onSourceMap }: Props) {
  const [inspected, setInspected] = useState<Inspected>();
  const worker = useWorker((report) => report.kind === 'inspected' && setInspected(report));
  const showGzip = () => worker.start({ kind: 'gzip', file });
  useEffect(() => {
    if (sourceMap && !inspected) showGzip();
  }, [sourceMap]);
  return (
    <>
      {COMPRESSED_SUFFIX.test(file.name) && (
        <p class="notice">
          Despite its name, this is not a gzip, zlib or .huf file, so it is taken as it is.
        </p>
      )}
      <Comparison name={file.name} content={file} startsAtOnce />
      <section class="card stack" aria-label="Bit costs">
        <h3>What each character costs in its gzip</h3>
        <WorkerStatus worker={worker} activity="Compressing and inspecting" />
        {inspected ? (
          <CostPanel inspection={inspected.inspection} />
        ) : (
          worker.status === 'idle' && (
            <div class="row">
              <button type="button" onClick={showGzip}>
                Show its gzip
              </button>
              <span class="muted">Compresses it at level 6 and colours the content by cost.</span>
            </div>
          )
        )}
      </section>
      {inspected && (
        <SourcesPanel compressed={inspected.compressed} sourceMap={sourceMap} onSourceMap={onSourceMap} />
      )}
    </>
  );
}

function CompressedReport({ file, sourceMap, onSourceMap, inspected }: Props & { inspected: Inspected }) {
  const { compressed, content, inspection } = inspected;
  return (
    <>
      <section class="card stack" aria-label="Bit costs">
        <h3>What each character costs</h3>
        <CostPanel inspection={inspection} />
      </section>
      {content.size > 0 && (
        <>
          <SourcesPanel compressed={compressed} sourceMap={sourceMap} onSourceMap={onSourceMap} />
          <Comparison name={file.name.replace(COMPRESSED_SUFFIX, '')} content={content} />
        </>
      )}
    </>
  );
}

export function FileReport(props: Props) {
  const { file, isExample } = props;
  const [found, setFound] = useState<Inspected | 'plain'>();
  const worker = useWorker((report) => setFound(report.kind === 'inspected' ? report : 'plain'));
  useEffect(() => worker.start({ kind: 'open', file }), []);
  return (
    <>
      <p class="file-name">
        <bdi>{file.name}</bdi>{' '}
        <span class="muted">
          {formatSize(file.size)}
          {isExample && ' · the source code of this view, joined into a bundle'}
        </span>
      </p>
      {!found && <WorkerStatus worker={worker} activity="Reading" />}
      {found === 'plain' ? (
        <PlainReport {...props} />
      ) : (
        found && <CompressedReport {...props} inspected={found} />
      )}
    </>
  );
}
