import { work } from '../workload.js';
import { entries } from './by-path.js';

postMessage(await work(entries));
