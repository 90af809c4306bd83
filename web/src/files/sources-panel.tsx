// What each source takes of one file, by the map that is given or else by its own.
import type { MappedFile } from 'huffkit/inspect';
import { useEffect, useState } from 'preact/hooks';
import { FileButton } from './file-button.tsx';
import { Shares } from './shares.tsx';
import { useWorker, WorkerStatus } from './use-worker.tsx';

interface Props {
  file: File;
  sourceMap?: File;
  /** Whether to look for a map within the file. */
  isBundle: boolean;
  onSourceMap(sourceMap: File): void;
}

export function SourcesPanel({ file, sourceMap, isBundle, onSourceMap }: Props) {
  const [{ attribution, warning }, setMapped] = useState<MappedFile>({});
  const worker = useWorker((report) => report.kind === 'attributed' && setMapped(report));
  useEffect(() => {
    setMapped({});
    if (isBundle) worker.start({ kind: 'attribute', file, sourceMap });
  }, [file, sourceMap]);
  return (
    <section class="card stack" aria-label="Sources">
      <div class="files-toolbar">
        <h3>What each source of a bundle takes</h3>
        <FileButton name="source-map" onFiles={([file]) => onSourceMap(file)}>
          {sourceMap ? 'Change the source map' : 'Add a source map'}
        </FileButton>
      </div>
      <WorkerStatus worker={worker} activity="Reading the source map" />
      {warning && <p class="notice">{warning}</p>}
      {attribution && <Shares attribution={attribution} />}
    </section>
  );
}
