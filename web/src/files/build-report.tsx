// One account of several files. Any of them can be opened by itself.
import type { Build, Chunk } from 'huffkit/inspect';
import { useEffect, useState } from 'preact/hooks';
import { formatCount, formatPercent } from '../shared/format.ts';
import type { Upload } from './example.ts';
import { formatSize, formatWhole } from './format.tsx';
import type { Files } from './gather.ts';
import { Shares, SharesHead } from './shares.tsx';
import { useWorker, WorkerStatus } from './use-worker.tsx';

function Chunks({ build, onOpen }: { build: Build; onOpen(chunk: Chunk): void }) {
  return (
    <section class="card stack" aria-label="Chunks">
      <h3>Chunks</h3>
      <table class="shares">
        <SharesHead title="File" />
        <tbody>
          {build.chunks.map((chunk) => (
            <tr>
              <th scope="row">
                <button type="button" onClick={() => onOpen(chunk)}>
                  <bdi>{chunk.name}</bdi>
                </button>
                {chunk.warning && <p class="note">{chunk.warning}</p>}
              </th>
              <td class="number optional">{formatWhole(chunk.bytes)}</td>
              <td class="number">{formatWhole(chunk.bits / 8)}</td>
              <td class="number">{formatPercent(chunk.bits / (build.totalBits || 1))}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function Duplicates({ build }: { build: Build }) {
  return (
    <section class="card stack" aria-label="Duplicates">
      <h3>Bundled more than once</h3>
      <ul class="findings">
        {build.duplicates.map(({ name, kind, copies, extraBits }) => (
          <li>
            <b>
              <bdi>{name}</bdi>
            </b>{' '}
            takes {formatSize(extraBits / 8)} extra, {kind === 'installs' ? 'from' : 'in'}{' '}
            <bdi>{copies.map((copy) => copy.name).join(', ')}</bdi>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function BuildReport({ files, onOpen }: { files: Files; onOpen(upload: Upload): void }) {
  const [build, setBuild] = useState<Build>();
  const worker = useWorker((report) => report.kind === 'built' && setBuild(report.build));
  useEffect(() => worker.start({ kind: 'build', files }), []);
  if (!build) return <WorkerStatus worker={worker} activity="Compressing each file" />;
  const open = ({ name, map = name }: Chunk) =>
    onOpen({ file: files.get(name) as File, sourceMap: map === name ? undefined : files.get(map) });
  return (
    <>
      <p class="file-name">
        {formatCount(Math.round(build.totalBits / 8), 'byte')} to send{' '}
        <span class="muted">in {formatCount(build.chunks.length, 'file')}, each gzipped at level 6</span>
      </p>
      {build.sources.length > 0 ? (
        <section class="card stack" aria-label="Sources of the build">
          <Shares attribution={build} />
        </section>
      ) : (
        <p class="notice">No source map was found. Build with maps to see packages and sources.</p>
      )}
      {build.duplicates.length > 0 && <Duplicates build={build} />}
      <Chunks build={build} onOpen={open} />
    </>
  );
}
