// All that is shown about one file. A bundle leads with its sources, another compressed file with its costs, and
// a plain one with the methods.
import { useEffect, useState } from 'preact/hooks';
import { Comparison } from './comparison.tsx';
import { CostPanel } from './cost-panel.tsx';
import type { Upload } from './example.ts';
import { formatSize } from './format.tsx';
import type { Inspected, Report } from './jobs.ts';
import { SourcesPanel } from './sources-panel.tsx';
import { useWorker, WorkerStatus } from './use-worker.tsx';

const COMPRESSED_SUFFIX = /\.(gz|zz|zlib|deflate|bz2|huf)$/i;

const BUNDLE_SUFFIX = /\.([cm]?js|css|wasm)(\.gz)?$/i;

interface Props extends Upload {
  onSourceMap(sourceMap: File): void;
}

export function FileReport({ file, isExample, ...mapping }: Props) {
  const [isPlain, setPlain] = useState(false);
  // Of the file itself, or of its gzip if it is plain.
  const [inspected, setInspected] = useState<Inspected>();
  const onReport = (report: Report) => (report.kind === 'inspected' ? setInspected(report) : setPlain(true));
  const reader = useWorker(onReport);
  const gzipper = useWorker(onReport);
  const showGzip = () => gzipper.start({ kind: 'gzip', file });
  useEffect(() => reader.start({ kind: 'open', file }), []);
  useEffect(() => {
    if (isPlain && mapping.sourceMap && !inspected) showGzip();
  }, [isPlain, mapping.sourceMap]);
  const isBundle = mapping.sourceMap !== undefined || BUNDLE_SUFFIX.test(file.name);
  const sources = <SourcesPanel file={file} isBundle={isBundle} {...mapping} />;
  return (
    <>
      <p class="file-name">
        <bdi>{file.name}</bdi>{' '}
        <span class="muted">
          {formatSize(file.size)}
          {isExample && ' · the source code of this view, joined into a bundle'}
        </span>
      </p>
      {isPlain && COMPRESSED_SUFFIX.test(file.name) && (
        <p class="notice">
          Despite its name, this is not a gzip, zlib, bzip2 or .huf file, so it is taken as it is.
        </p>
      )}
      {isBundle && sources}
      {isPlain && <Comparison name={file.name} content={file} startsAtOnce />}
      {isPlain || inspected ? (
        <section class="card stack" aria-label="Bit costs">
          <h3>What each character costs{isPlain && ' in its gzip'}</h3>
          <WorkerStatus worker={gzipper} activity="Compressing and inspecting" />
          {inspected && <CostPanel inspection={inspected.inspection} />}
          {isPlain && gzipper.status === 'idle' && (
            <div class="row">
              <button type="button" onClick={showGzip}>
                Show its gzip
              </button>
              <span class="muted">Compresses it at level 6 and colours the content by cost.</span>
            </div>
          )}
        </section>
      ) : (
        <WorkerStatus worker={reader} activity="Reading" />
      )}
      {inspected && inspected.content.size > 0 && (
        <>
          {!isBundle && sources}
          {!isPlain && (
            <Comparison name={file.name.replace(COMPRESSED_SUFFIX, '')} content={inspected.content} />
          )}
        </>
      )}
    </>
  );
}
