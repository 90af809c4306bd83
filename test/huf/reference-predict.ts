// A slow, plain decoder that follows docs/formats/predict.md and shares nothing with the product.
import assert from 'node:assert';
import { RangeDecoder } from './reference-arithmetic.ts';
import { Code, mix, restoreAddresses } from './reference-predict-x86.ts';

const bits = (x) => 32 - Math.clz32(x);
const within = (x, least, most) => Math.min(Math.max(x, least), most);
/** The page's `>>`, for numbers too wide for JavaScript's. */
const shift = (x, places) => Math.floor(x / (1 << places));

const SQUASH = [];
for (let e = 2n ** 32n; SQUASH.length <= 3071; e = (e * 4278222805n) >> 32n)
  SQUASH.push(Number(2n ** 48n / (2n ** 32n + e)));
const squash = (x) => (x < 0 ? 65536 - SQUASH[-x] : SQUASH[x]);

const STRETCH = [];
for (let i = 0, x = -2047; i < 4096; i++) {
  while (x < 2047 && squash(x) < 16 * i + 8) x++;
  STRETCH.push(x);
}

/** A table whose entries come into being when first used. */
function table(create) {
  const entries = new Map();
  return (index) => entries.get(index) ?? entries.set(index, create(index)).get(index);
}

class Counter {
  p = 2 ** 21;
  count = 0;

  predict() {
    return STRETCH[this.p >> 10];
  }

  learn(y) {
    this.p += shift((y * (2 ** 22 - 1) - this.p) * Math.floor(2 ** 17 / (2 * this.count + 3)), 16);
    this.count = Math.min(this.count + 1, 1023);
  }
}

class History {
  counts = [0, 0];
  last = 0;

  get total() {
    return this.counts[0] + this.counts[1];
  }

  get name() {
    return this.counts[0] + 64 * this.counts[1] + 4096 * this.last;
  }

  learn(y) {
    const { counts } = this;
    if (counts[1 - y] > 2) counts[1 - y] = Math.min((counts[1 - y] + 3) >> 1, 6);
    counts[y] = Math.min(counts[y] + 1, [44, 30, 16, 10, 7, 7, 6][counts[1 - y]]);
    this.last = y;
  }
}

class HistoryContext {
  lines = table(() => Array.from({ length: 4 }, () => ({ check: 0, nodes: table(() => new History()) })));

  pick(line, sum) {
    const slots = this.lines(line);
    this.slot = slots.find(({ check }) => check === sum % 256);
    if (this.slot) return;
    this.slot = slots.reduce((least, slot) => (slot.nodes(1).total < least.nodes(1).total ? slot : least));
    Object.assign(this.slot, { check: sum % 256, nodes: table(() => new History()) });
  }

  meaning(meanings, { name, counts, total }) {
    return meanings.get(name) ?? Math.floor(((3 * counts[1] + 1) * 2 ** 31) / (3 * total + 2));
  }

  predict(node, meanings) {
    return STRETCH[this.meaning(meanings, this.slot.nodes(node)) >> 19];
  }

  learn(node, y, meanings, age) {
    const history = this.slot.nodes(node);
    const m = this.meaning(meanings, history);
    meanings.set(history.name, m + shift(y * (2 ** 31 - 1) - m, within(bits(age) >> 1, 4, 9)));
    history.learn(y);
  }
}

class CounterContext {
  lines = table(() => ({ check: 0, nodes: table(() => new Counter()) }));

  pick(line, sum) {
    const check = sum % 2 ** 32;
    this.slot = this.lines(line);
    if (this.slot.check !== check) Object.assign(this.slot, { check, nodes: table(() => new Counter()) });
  }

  predict(node) {
    return this.slot.nodes(node).predict();
  }

  learn(node, y) {
    this.slot.nodes(node).learn(y);
  }
}

const TABLE_BITS = [20, 22, 24, 25, 21, 23, 25, 20, 21, 18, 19, 20, 21];
const SPREAD = [63, 63, 1, 0, 1, 63, 0, 63, 63, 63, 63, 63, 63];

class Followers {
  F = new Uint8Array(256);
  G = new Uint16Array(4096);

  next(b) {
    const g = (x) => mix(0, x) >>> 20;
    this.F[b(2)] = b(1);
    this.G[g(b(2, 3))] = 256 * this.G[g(b(2, 3))] + b(1);
    return this.F[b(1)] * 2 ** 16 + this.G[g(b(1, 2))];
  }
}

function kindOf(byte) {
  if (byte >= 0x30 && byte <= 0x39) return 0x30;
  if (byte >= 0x41 && byte <= 0x5a) return 0x41;
  return (byte >= 0x61 && byte <= 0x7a) || byte >= 0x80 ? 0x61 : byte;
}

class Words {
  word = 0;
  previous = 0;
  shape = 0;
  run = 0;

  next(b) {
    const kind = kindOf(b(1));
    if ([0x30, 0x41, 0x61].includes(kind)) this.word = mix(this.word, b(1) | 0x20);
    else if (this.word !== 0) [this.previous, this.word] = [this.word, 0];
    if (kind === this.shape % 256) this.run = Math.min(this.run + 1, 31);
    else [this.run, this.shape] = [0, (256 * this.shape + kind) % 2 ** 32];
    return { ...this, kind };
  }
}

class Text {
  line = 0;
  lineBefore = 0;

  next(b, n, { word, previous, shape, run, kind }) {
    if (b(1) === 10) [this.lineBefore, this.line] = [this.line, n];

    const { line, lineBefore } = this;
    const above = lineBefore + (n - line) < line ? b(line - lineBefore) : 0;
    const column = Math.min(n - line, 255);
    return {
      5: [word, word === 0 ? b(1) : 0],
      6: [mix(word, previous), b(1)],
      7: [shape, run],
      8: [above, b(1) + 256 * column],
      11: [column, above === 10 ? 256 : kind],
      12: [b(1, 2), 0],
      S1: b(1),
      S2: 16 * Math.min(run, 15) + (mix(0, shape % 2 ** 16) >>> 28),
    };
  }
}

function recordPairs({ stride, width }, b, n) {
  const column = n % stride;
  const phase = column % width;
  const [W, N, E] = [b(width), b(stride), b(stride - width)];
  const slope = W + N - b(stride + width);
  const trend = 2 * W - b(2 * width);
  const place = phase && phase + 4 * ((b(1) >> 5) + 8 * (b(stride + 1) >> 5) + 64 * (b(width + 1) >> 5));
  return {
    5: [column, N],
    6: [N + 256 * b(2 * stride), phase + 256 * b(1)],
    7: [(W >> 2) + 2 ** 8 * (N >> 2) + 2 ** 16 * (E >> 3), place],
    8: [slope & 255, place],
    11: [((slope + trend + W + E) >> 2) & 255, place],
    12: [(2 * W + N + E) >> 2, place],
    S1: stride <= 256 ? column : phase + 4 * Math.min(Math.abs(W - N) + Math.abs(N - E), 63),
    S2: b(1),
  };
}

class Neighbours {
  scores = Array(257).fill(0);
  votes = Array(257).fill(0);
  ballots = 0;
  agreements = 0;
  near = 1;
  usual = 1;

  next(b) {
    const { scores, votes } = this;
    this.agreements = (2 * this.agreements + (b(1) === b(this.near + 1))) % 8;
    const last = b(1);
    for (let d = 1; d <= 256; d++) scores[d] += 31 * (last === b(d + 1)) - (scores[d] >> 3);
    this.near = scores.indexOf(Math.max(...scores), 1);
    if (this.near !== 1) {
      if (++votes[this.near] > votes[this.usual]) this.usual = this.near;
      if (++this.ballots % 256 === 0) this.votes = votes.map((count) => count >> 1);
    }
    return { near: this.near, usual: this.usual, trust: this.agreements + 8 * (scores[this.near] >> 6) };
  }
}

function dataPairs({ stride }, b, n, { word, previous, shape, run }, { near, usual, trust }, guess) {
  const row = stride || usual;
  const [M, N] = [b(near), b(row)];
  const trend = (2 * N - b(2 * row)) & 255;
  const column = n % stride;
  return {
    3: [b(1, 4), b(5)],
    5: [word, word === 0 ? b(2, 3) : 0],
    6: stride ? [column, N + 256 * b(1)] : [mix(word, previous), b(1)],
    7: stride ? [column, 0] : [shape, run],
    8: [M + 256 * b(1), b(near + 1)],
    10: [guess, M],
    11: [M, trust],
    12: [trend, (b(1) === b(row + 1)) + 2 * (N === trend)],
    S1: stride ? column % 256 : b(1),
    S2: trust + 32 * (word === 0) + 64 * (N === trend) + 128 * (M === N),
  };
}

class Match {
  source = undefined;
  length = 0;
  misses = 0;
  long = table(() => ({ place: 0, check: 0 }));
  short = table(() => ({ place: 0, check: 0 }));
  counters = table(() => new Counter());

  /** Returns the expected byte, if there is one. */
  next(b, n, scale) {
    if (this.source !== undefined) {
      const hit = b(n - this.source++) === b(1);
      this.length = hit ? Math.min(this.length + 1, 63) : 0;
      if (this.length >= 16) this.misses = 0;
      else if (!hit) this.misses++;
      if (this.misses > 8) this.source = undefined;
    }
    const short = mix(mix(0, b(1, 4)), b(5, 6));
    const long = mix(mix(mix(short, b(7, 8)), b(9, 12)), b(13, 16));
    this.consult(this.long(long >>> (36 - scale)), long % 256, 16, n);
    this.consult(this.short(short >>> (36 - scale)), short % 256, 6, n);
    return this.source === undefined ? undefined : b(n - this.source);
  }

  consult(entry, check, length, n) {
    if (this.length < length && entry.check === check && entry.place !== 0)
      Object.assign(this, { source: entry.place, length, misses: 0 });
    Object.assign(entry, { place: n, check });
  }

  counter(answer) {
    return this.counters(8 * this.length + 2 * Math.min(this.misses, 3) + answer);
  }
}

function logit(weights, inputs) {
  let sum = 0;
  for (let j = 0; j < 4; j++)
    sum += shift(
      [0, 1, 8, 9].reduce((s, i) => s + weights[2 * j + i] * inputs[2 * j + i], 0),
      7,
    );
  return within(shift(sum, 8), -3071, 3071);
}

class Mixer {
  neurons = Array.from({ length: 4 }, () => table(() => Array(16).fill(4096)));
  last = table(() => Array(4).fill(16384));

  /** Decodes one answer and learns it. The first of the `choices` is the question. */
  decode(decoder, inputs, choices, rate) {
    const sets = choices.map((choice, i) => this.neurons[i](choice));
    const logits = sets.map((weights) => logit(weights, inputs));
    const last = this.last(choices[0]);
    const sum = logits.reduce((total, x, i) => total + shift(last[i] * x, 7), 0);
    const probability = squash(within(shift(sum, 9), -3071, 3071));
    const y = decoder.decode(probability);

    const error = 65536 * y - probability;
    if (Math.abs(error) < 256) return y;
    sets.forEach((weights, i) => {
      const step = shift((65536 * y - squash(logits[i])) * rate, 10);
      for (let j = 0; j < 16; j++)
        weights[j] = within(weights[j] + shift(inputs[j] * step + 2 ** 14, 15), -32768, 32767);
      last[i] = within(last[i] + shift(logits[i] * error + 2 ** 16, 17), -(2 ** 18), 2 ** 18);
    });
    return y;
  }
}

function readTree(decoder) {
  const values = [];
  for (let value = 0, occurs = false; value < 256; value++) {
    if (decoder.decode(57344) === 0) occurs = !occurs;
    if (occurs) values.push(value);
  }
  assert(values.length >= 2);

  let questions = 0;
  function readNode(depth) {
    assert(depth <= 24);
    if (decoder.decode(32768) === 0) {
      assert(values.length > 0);
      return { values: [values.shift()], height: 0 };
    }
    const question = questions++;
    const [left, right] = [readNode(depth + 1), readNode(depth + 1)];
    const height = 1 + Math.max(left.height, right.height);
    return { question, children: [left, right], values: [...left.values, ...right.values], height };
  }
  const root = readNode(0);
  assert.equal(values.length, 0);
  return root;
}

function modelOf(number) {
  if (number < 4) return { name: ['text', 'data', 'code', 'code'][number], number, stride: 0 };
  const model =
    number < 49152
      ? { name: 'records', number, stride: number >> 2, width: (number & 3) + 1 }
      : { name: 'data', number, stride: number - 49152 };
  assert(model.stride >= 5 && model.stride <= 8192);
  return model;
}

/** The block's runs: each a model, with the places `from` and `to`. */
function readRuns(decoder, number, length) {
  if (number !== 4) return [{ ...modelOf(number), from: 0, to: length }];
  const runs = [];
  for (let from = 0, current = 0; from < length; from += 1024) {
    if (decoder.decode(1024)) {
      current = 0;
      for (let left = decoder.decode(32768) ? 16 : 2; left > 0; left--)
        current = 2 * current + decoder.decode(32768);
    }
    if (runs.at(-1)?.number !== current) runs.push({ ...modelOf(current), from });
    runs.at(-1).to = Math.min(from + 1024, length);
  }
  return runs;
}

/** Reads a payload as far as the end of its trees. */
export function readPreamble(payload, length) {
  const decoder = new RangeDecoder(payload.subarray(3));
  const runs = readRuns(decoder, payload[1] + 256 * payload[2], length);
  const trees = Array.from({ length: runs.some(({ name }) => name === 'code') ? 8 : 1 }, () =>
    readTree(decoder),
  );
  return { scale: payload[0], runs, trees, decoder };
}

export function decodePredict(payload, length) {
  const { scale, runs, trees, decoder } = readPreamble(payload, length);
  assert(scale >= 12 && scale <= within(bits(length - 1) + 3, 12, 25));
  const contexts = TABLE_BITS.map((_, i) => (i <= 8 ? new HistoryContext() : new CounterContext()));
  const [followers, words, neighbours, match] = [new Followers(), new Words(), new Neighbours(), new Match()];
  const text = new Text();
  const networks = table(() => ({ age: 0, mixer: new Mixer(), meanings: table(() => new Map()) }));
  const content = new Uint8Array(length);

  /** The pairs of the contexts that a model other than code uses, and its S1 and S2. */
  function pairsFor(run, b, n, expected) {
    const common = { 0: [b(1, 2), 0], 1: [b(1, 3), 0], 4: [followers.next(b), b(1)] };
    const guess = expected === undefined ? 0 : 256 + expected;
    if (run.name === 'data')
      return { ...common, ...dataPairs(run, b, n, words.next(b), neighbours.next(b), guess) };
    return {
      ...common,
      2: [b(1, 4), 0],
      3: [b(1, 4), b(5, 6)],
      9: [b(1), 0],
      10: [guess, b(1)],
      ...(run.name === 'text' ? text.next(b, n, words.next(b)) : recordPairs(run, b, n)),
    };
  }

  function decodeByte(run, code, n) {
    const b = (j, k = j) => (k > j ? 256 * b(j, k - 1) : 0) + (k > n ? 0 : content[n - k]);
    const expected = match.next(b, n, scale);
    const pairs = code ? code.pairs(b, n) : pairsFor(run, b, n, expected);
    const tree = code ? code.tree : 0;
    const network = networks(`${run.name} ${tree}`);
    const age = network.age++;
    const rate = Math.floor((400 * 65536) / (age + 65536)) + (code || run.name === 'data' ? 64 : 32);
    const used = [...contexts.keys()].filter((i) => pairs[i]);

    let [at, node, known] = [trees[tree], 1, 0];
    for (let depth = 0; at.children; depth++) {
      const { question, children } = at;
      if (depth % 4 === 0) {
        for (const i of used) {
          const hash = mix(mix(tree, pairs[i][0]), pairs[i][1]);
          const line =
            (hash >>> (38 - Math.min(TABLE_BITS[i], scale))) ^ (question & (code ? 63 : SPREAD[i]));
          contexts[i].pick(line, hash + question);
        }
        known = used.filter((i) => i <= 3 && contexts[i].slot.nodes(1).total > 0).length;
        node = 1;
      }
      const applies = expected >= at.values[0] && expected <= at.values.at(-1);
      const counter = applies ? match.counter(expected >= children[1].values[0] ? 1 : 0) : new Counter();
      const strength = applies ? bits(match.length) + 1 : 0;
      const said = contexts.map((context, i) => (pairs[i] ? context.predict(node, network.meanings(i)) : 0));
      const inputs = code
        ? [said[12], ...said.slice(1, 7), counter.predict(), ...Array(8).fill(0)]
        : [...said, counter.predict(), (counter.p >> 12) - 512, 256];

      const y = network.mixer.decode(
        decoder,
        inputs,
        [question, pairs.S1, 8 * strength + known, pairs.S2],
        rate,
      );
      for (const i of used) contexts[i].learn(node, y, network.meanings(i), age);
      counter.learn(y);
      node = 2 * node + y;
      at = children[y];
    }
    return at.values[0];
  }

  for (const run of runs) {
    const code = run.name === 'code' ? new Code(run.number === 3) : undefined;
    for (let n = run.from; n < run.to; n++) {
      content[n] = decodeByte(run, code, n);
      code?.take(content[n], n);
    }
  }
  decoder.finish();
  for (const run of runs) if (run.name === 'code') restoreAddresses(content, run);
  return content;
}
