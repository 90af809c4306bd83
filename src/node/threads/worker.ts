// The program of a worker thread. It is built by itself, as dist/worker.js.
import workerpool from 'workerpool';
import { runTask, type Task } from './tasks.ts';

workerpool.worker({
  runTask(task: Task) {
    const result = runTask(task);
    const { buffer } = task.bytes;
    return new workerpool.Transfer({ result, buffer }, result ? [buffer, result.bytes.buffer] : [buffer]);
  },
});
