// What share of a bundle each of its sources takes.
import type { Attribution } from 'huffkit/inspect';
import { useEffect, useState } from 'preact/hooks';
import { FileButton } from './file-button.tsx';
import { Shares } from './shares.tsx';
import { useWorker } from './use-worker.ts';
import { WorkerStatus } from './worker-status.tsx';

interface Props {
  compressed: Blob;
  sourceMap?: File;
  onSourceMap(sourceMap: File): void;
}

export function SourcesPanel({ compressed, sourceMap, onSourceMap }: Props) {
  const [attribution, setAttribution] = useState<Attribution>();
  const worker = useWorker((report) => report.kind === 'attributed' && setAttribution(report.attribution));
  useEffect(() => {
    setAttribution(undefined);
    if (sourceMap) worker.start({ kind: 'attribute', compressed, sourceMap });
  }, [compressed, sourceMap]);
  return (
    <section class="card stack" aria-label="Sources">
      <div class="files-toolbar">
        <h3>What each source of a bundle takes</h3>
        <FileButton name="source-map" onFiles={([file]) => onSourceMap(file)}>
          {sourceMap ? 'Change the source map' : 'Add a source map'}
        </FileButton>
      </div>
      <WorkerStatus worker={worker} activity="Reading the source map" />
      {attribution?.warning && <p class="notice error">{attribution.warning}</p>}
      {attribution && <Shares attribution={attribution} />}
    </section>
  );
}
