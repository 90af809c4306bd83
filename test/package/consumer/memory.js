// node --expose-gc memory.js CASE prints how many bytes the process grew by.
import { setImmediate } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { Compressor, compress, Decompressor, decompress } from 'huffkit';
import { Gunzip, Gzip, gunzip, gzip, gzipStream } from 'huffkit/gzip';
import { createGzip } from 'huffkit/node';

const message = (number) => `{"id":${number},"text":"${'to be or not to be '.repeat(10)}"}`;
const PAGE = message(0).repeat(50);
const HALF_GZIP = gzip(PAGE).slice(0, -20);
const HALF_HUF = compress(PAGE).slice(0, -20);

const SMALL_CALLS = [
  (number) => gunzip(gzip(message(number))),
  (number) => decompress(compress(message(number))),
];

const ABANDONED_STREAMS = [
  () => new Gzip().push(PAGE).flush().pull(),
  () => new Gunzip().push(HALF_GZIP).pull(),
  () => new Compressor().push(PAGE).flush().pull(),
  () => new Decompressor().push(HALF_HUF).pull(),
  () => createGzip().write(PAGE),
  () => void gzipStream().writable.getWriter().write(PAGE),
];

async function memoryInUse() {
  // Buffers are freed in the background after one collection, and for certain by the next.
  for (let pass = 0; pass < 3; pass++) {
    await setImmediate();
    globalThis.gc();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function growth(count, actions) {
  const repeat = async (times) => {
    for (let number = 0; number < times; number++) {
      actions[number % actions.length](number);
      if (number % 100 === 0) await setImmediate();
    }
  };
  await repeat(count / 10);
  const before = await memoryInUse();
  await repeat(count);
  return (await memoryInUse()) - before;
}

/** The streams take turns, so each is moved out of the kernel and back between its messages. */
async function liveStreams(count) {
  const before = await memoryInUse();
  const streams = Array.from({ length: count }, () => ({
    sender: new Gzip(),
    receiver: new Gunzip(),
    sent: [],
  }));
  const text = (number, round) => message(number * 3 + round).repeat(100);
  for (let round = 0; round < 3; round++) {
    streams.forEach(({ sender, receiver, sent }, number) => {
      const packet = Buffer.concat([...sender.push(text(number, round)).flush()]);
      sent.push(packet);
      if (String(Buffer.concat([...receiver.push(packet)])) !== text(number, round)) {
        throw new Error(`Receiver ${number} gave wrong bytes`);
      }
    });
  }
  const grown = (await memoryInUse()) - before;
  streams.forEach(({ sender, sent }, number) => {
    const whole = String(gunzipSync(Buffer.concat([...sent, ...sender.end()])));
    if (whole !== text(number, 0) + text(number, 1) + text(number, 2)) {
      throw new Error(`Sender ${number} gave wrong bytes`);
    }
  });
  return grown;
}

const CASES = {
  calls: () => growth(100_000, SMALL_CALLS),
  abandoned: () => growth(10_000, ABANDONED_STREAMS),
  live: () => liveStreams(1000),
};

console.log(JSON.stringify(await CASES[process.argv[2]]()));
