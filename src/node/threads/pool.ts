// The workers of the process, and the orders that wait for one. A worker is sent its next task while it works on the
// current one, so it never waits for the calling thread to notice that it is done.
import { clearTimeout, setTimeout } from 'node:timers';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Bytes } from '../../core/bytes.ts';
import type { Task, TaskResult } from '../../core/tasks/task.ts';
import type { Workload } from '../../core/tasks/threads.ts';
import { giveBack, handOver, isInOwnBuffer, takeBuffer, takeRoom } from '../buffers.ts';
import { giveUpWorkers, isSlow, poolSize, TASKS_A_THREAD } from './policy.ts';

/** A task as it is sent. Its bytes and the room for its result move to the worker, and come back with the answer. */
export interface Request extends Omit<Task, 'kind'> {
  name: string;
  room: Bytes;
}

export interface Answer {
  result: TaskResult;
  buffers: ArrayBuffer[];
}

/** What the orders of one job share. */
export interface Customer {
  workload: Workload;
  /** The most workers that may have its tasks at once. */
  mostWorkers: number;
  /** How many it could keep busy. They are started together, since each takes as long as several tasks. */
  wantedWorkers: number;
}

export interface Order {
  task: Task;
  customer: Customer;
  /** Until it is sent, its bytes may be a view of the job's input, which must not change meanwhile. */
  isSent?: boolean;
  /** Is called once it is sent, and again with its outcome. `'refused'` means that no worker can be started. */
  tell(outcome?: TaskResult | Error | 'refused'): void;
}

interface Member {
  worker: Worker;
  isReady: boolean;
  /** The first is at work. */
  orders: Order[];
  idleTimer?: NodeJS.Timeout;
}

/** An idle worker ends after this, and gives its memory back. */
const IDLE_MILLISECONDS = 5000;

const members = new Set<Member>();
const waiting = new Set<Order>();

const isIdle = ({ isReady, orders }: Member): boolean => isReady && orders.length === 0;

function dismiss(member: Member): void {
  members.delete(member);
  clearTimeout(member.idleTimer);
  member.worker.terminate();
}

function onFailure(member: Member, cause: Error): void {
  if (!members.has(member)) return;
  dismiss(member);
  if (!member.isReady) giveUpWorkers();
  const error = new Error(`A worker thread failed: ${cause.message.split('\n')[0]}`, { cause });
  for (const order of member.orders) order.tell(error);
  dispatch();
}

/** The first message only says that the worker is ready. */
function onMessage(member: Member, { result, buffers }: Answer): void {
  if (!members.has(member)) return;
  if (member.isReady) {
    giveBack(buffers[0]);
    member.orders.shift()?.tell({ ...result, bytes: handOver(result.bytes, buffers[1]) });
  }
  member.isReady = true;
  if (member.orders.length === 0) member.idleTimer = setTimeout(dismiss, IDLE_MILLISECONDS, member).unref();
  dispatch();
}

function startWorker(): void {
  try {
    // In the package, this module is a chunk one folder below dist/. The host's flags are not meant for our workers, and
    // some stop them starting. A worker's objects are few and short-lived, so a large nursery would only hold memory.
    const worker = new Worker(fileURLToPath(new URL('../worker.cjs', import.meta.url)), {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 3 },
    });
    const member: Member = { worker, isReady: false, orders: [] };
    members.add(member);
    worker.on('message', (answer) => onMessage(member, answer));
    worker.on('error', (error) => onFailure(member, error));
    worker.on('exit', (status) => onFailure(member, new Error(`It ended with status ${status}`)));
  } catch {
    giveUpWorkers();
  }
}

/** The worker that may take an order now. Of the idle ones it is the oldest, so that the others can end. */
function chooseFor(customer: Customer, maySendEarly: boolean): Member | undefined {
  const { workload, mostWorkers } = customer;
  const own = [...members].filter(({ orders }) => orders[0]?.customer === customer);
  const large = [...members].filter(({ orders }) => orders[0]?.customer.workload.memory);
  if (workload.memory && large.length >= poolSize(workload.memory)) return undefined;
  const idle = own.length < mostWorkers ? [...members].find(isIdle) : undefined;
  // A worker holds the tasks of one job only, so its failure or an abort ends no other. Slow tasks gain nothing by it.
  if (idle || !maySendEarly || isSlow(workload)) return idle;
  return own.find(({ orders }) => orders.length < TASKS_A_THREAD);
}

/** A task has no buffer of its own until it is sent, so waiting costs no memory. */
function send(order: Order, member: Member): void {
  const { kind, bytes: given, details } = order.task;
  const bytes = isInOwnBuffer(given) ? given : takeBuffer(given.length);
  if (bytes !== given) bytes.set(given);
  const request: Request = { name: kind.name, bytes, details, room: takeRoom() };
  member.worker.postMessage(request, [bytes.buffer as ArrayBuffer, request.room.buffer]);
  clearTimeout(member.idleTimer);
  member.orders.push(order);
  order.isSent = true;
}

/** Those that need much memory count for no more than it allows. */
function workersWanted(): number {
  const orders = [...waiting, ...[...members].flatMap((member) => member.orders)];
  const byMemory = new Map<number | undefined, number>();
  for (const { workload, wantedWorkers } of new Set(orders.map(({ customer }) => customer)))
    byMemory.set(workload.memory, (byMemory.get(workload.memory) ?? 0) + wantedWorkers);
  return [...byMemory].reduce((sum, [memory, count]) => sum + Math.min(count, poolSize(memory)), 0);
}

/** Starts the workers that are wanted, and sends the orders that can go, oldest first. */
function dispatch(): void {
  while (waiting.size > 0 && members.size < poolSize() && members.size < workersWanted()) startWorker();
  // Once an order has to wait, no younger one is sent early. Otherwise no worker might ever fall idle for it.
  let isAnyLeft = false;
  for (const order of waiting) {
    const member: Member | 'refused' | undefined =
      poolSize() > 0 ? chooseFor(order.customer, !isAnyLeft) : 'refused';
    if (!member && ![...members].some(isIdle)) break;
    isAnyLeft ||= !member;
    if (!member) continue;
    waiting.delete(order);
    if (member !== 'refused') send(order, member);
    order.tell(member === 'refused' ? member : undefined);
  }
  // Workers keep the program alive only while there is work for them.
  for (const { worker, orders } of members) worker[orders.length + waiting.size > 0 ? 'ref' : 'unref']();
}

export function place(order: Order): void {
  waiting.add(order);
  dispatch();
}

/** Takes an order back. If it is slow and at work, its worker is ended. A quick one is not worth a new worker. */
export function cancel(order: Order): void {
  waiting.delete(order);
  for (const member of members)
    if (member.orders[0] === order && isSlow(order.customer.workload)) dismiss(member);
  dispatch();
}
