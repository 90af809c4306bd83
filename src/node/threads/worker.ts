// The program of a worker thread. It is built by itself, as dist/worker.cjs.
import { type MessagePort, parentPort } from 'node:worker_threads';
import { runTask, type TaskKind } from '../../core/tasks/task.ts';
import { TASK_KINDS } from '../../formats/tasks.ts';
import type { Answer, Request } from './pool.ts';

const port = parentPort as MessagePort;

port.on('message', ({ name, bytes, details, room }: Request) => {
  const kind = TASK_KINDS.find((each) => each.name === name) as TaskKind<never>;
  const result = runTask({ kind, bytes, details }, room);
  const answer: Answer = { result, buffers: [bytes.buffer as ArrayBuffer, room.buffer] };
  port.postMessage(answer, [...new Set([...answer.buffers, result.bytes.buffer])]);
});
port.postMessage('ready');
