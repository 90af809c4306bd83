import type { Candidate } from 'huffkit/inspect';
import { download } from '../shared/download.ts';
import { formatSpeed, formatWhole, NumberHead } from './format.tsx';
import { type Result, suffixOf } from './jobs.ts';

interface Props {
  name: string;
  results: Result[];
  remaining: Candidate[];
  /** Of the method that is running, if one is. */
  progress?: number;
}

export function ResultTable({ name, results, remaining, progress }: Props) {
  const smallest = Math.min(...results.map(({ size }) => size));
  return (
    <div class="scroll">
      <table class="results">
        <thead>
          <tr>
            <th scope="col">Method</th>
            <NumberHead>Bytes</NumberHead>
            <NumberHead isOptional>Bits a byte</NumberHead>
            <NumberHead>Encode MB/s</NumberHead>
            <NumberHead>Decode MB/s</NumberHead>
            <th scope="col">
              <span class="visually-hidden">Download</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {results.map(({ candidate, size, bitsPerByte, speeds, compressed }) => (
            <tr key={candidate}>
              <th scope="row">{candidate}</th>
              <td class="number">
                {size === smallest ? <strong>{formatWhole(size)}</strong> : formatWhole(size)}
              </td>
              <td class="number optional">{bitsPerByte.toFixed(2)}</td>
              <td class="number">{formatSpeed(speeds.Encode)}</td>
              <td class="number">{formatSpeed(speeds.Decode)}</td>
              <td class="number">
                <button
                  type="button"
                  aria-label={`Download ${candidate}`}
                  title={`Download ${candidate}`}
                  onClick={() => download(`${name}.${suffixOf(candidate)}`, compressed)}
                >
                  <svg viewBox="0 0 16 16" width="14" height="14" aria-hidden="true">
                    <path d="M8 2v8M4.5 7 8 10.5 11.5 7M2.5 14h11" />
                  </svg>
                </button>
              </td>
            </tr>
          ))}
          {remaining.map((candidate, place) => (
            <tr key={candidate} class="muted">
              <th scope="row">{candidate}</th>
              <td colSpan={5}>
                {progress === undefined && 'not run'}
                {progress !== undefined &&
                  (place === 0 ? <progress aria-label={candidate} value={progress} /> : 'waiting')}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
