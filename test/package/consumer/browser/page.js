import { work } from '../workload.js';
import { entries } from './by-path.js';

globalThis.inPage = () => work(entries);
globalThis.inWorker = () =>
  new Promise((resolve, reject) => {
    const worker = new Worker('./worker.js', { type: 'module' });
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = reject;
  });
