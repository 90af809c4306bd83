// What share of a bundle each of its sources takes.
import { type Attribution, type ShareNode, shareTree } from 'huffkit/inspect';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { FileButton } from './file-button.tsx';
import { formatShare, formatSize, formatWhole, NumberHead } from './format.tsx';
import { Treemap } from './treemap.tsx';
import { useWorker, WorkerStatus } from './use-worker.tsx';

const FIRST_ROWS = 8;
const MORE_ROWS = 200;

/** A table has room for the smallest sources, and ranks those outside packages among the packages. */
function rankedParts(attribution: Attribution): ShareNode[] {
  const { children = [] } = shareTree(attribution, { minShare: 0 });
  const parts = children.flatMap((part) => (part.kind === 'own' && part.children) || part);
  return parts.sort((a, b) => b.bits - a.bits);
}

function ShareTable({ attribution }: { attribution: Attribution }) {
  const [rowCount, setRowCount] = useState(FIRST_ROWS);
  const parts = useMemo(() => rankedParts(attribution), [attribution]);
  const isBrief = rowCount === FIRST_ROWS;
  const allRows = parts.flatMap((part) => [part, ...(part.children ?? [])]);
  const rows = (isBrief ? parts : allRows).slice(0, rowCount);
  const topLevel = new Set(parts);
  const hasMore = rows.length < allRows.length;
  return (
    <>
      <table class="shares">
        <thead>
          <tr>
            <th scope="col">Source or package</th>
            <NumberHead isOptional>Content bytes</NumberHead>
            <NumberHead>Bits</NumberHead>
            <NumberHead>Share</NumberHead>
          </tr>
        </thead>
        <tbody>
          {rows.map((part) => (
            <tr class={topLevel.has(part) ? undefined : 'nested muted'}>
              <th scope="row">
                <bdi>{part.name}</bdi> {part.children && <span class="muted">package</span>}
              </th>
              <td class="number optional">{part.bytes === undefined ? '' : formatWhole(part.bytes)}</td>
              <td class="number">{formatWhole(part.bits)}</td>
              <td class="number">{formatShare(part.bits, attribution.totalBits)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {(hasMore || !isBrief) && (
        <div class="row">
          <button type="button" onClick={() => setRowCount(hasMore ? rowCount + MORE_ROWS : FIRST_ROWS)}>
            {hasMore ? `Show more (${formatWhole(allRows.length - rows.length)} left)` : 'Show fewer'}
          </button>
        </div>
      )}
    </>
  );
}

function Shares({ attribution }: { attribution: Attribution }) {
  const whole = useMemo(() => shareTree(attribution), [attribution]);
  const [pointed, setPointed] = useState<ShareNode>();
  return (
    <>
      <p class="lede">
        Each area is a share of the compressed file, not the saving from removing that module: other code may
        be cheap only because it copies from it.
      </p>
      <div class="treemap-figure stack">
        <Treemap whole={whole} onPoint={setPointed} />
        <p class="files-note">
          {pointed ? (
            <>
              <bdi>{pointed.name}</bdi>: {formatSize(pointed.bits / 8)},{' '}
              {formatShare(pointed.bits, whole.bits)} of the file
            </>
          ) : (
            'Files of one package share a colour. Point at an area to see its full name.'
          )}
        </p>
      </div>
      <ShareTable attribution={attribution} />
    </>
  );
}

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
