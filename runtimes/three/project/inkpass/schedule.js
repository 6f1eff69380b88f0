// From the look's plan, which holds every draw that a frame could need, to the jobs of one frame.
import look from './look.js';

/** Those of a draw's runs that the frame calls for. */
function runsOf({ needs, when, amount, runs = [{ stride: 1, least: 0 }] }, values, frame) {
  if (needs && !frame.facts.has(needs)) return [];
  if (values.inkEnabled === false || values.inkAmount === 0 || (when && !values[when])) return [];
  const measures = { rows: frame.size[1], lineRows: Math.floor(frame.size[1] * frame.widestLine) };
  const asked = amount ? values[amount.uniform] * amount.factor * (measures[amount.times] ?? 1) : 0;
  return runs.filter(({ least }) => Math.max(asked, 0) >= least);
}

/** Names each buffer's texture. Buffers of one kind that are never needed at one time get the same. */
function assignSlots(buffers) {
  const freeAfter = new Map();
  for (const buffer of buffers) {
    let number = 0;
    const slot = () => `${buffer.format} 1/${buffer.shrink} #${number}`;
    while (freeAfter.get(slot()) >= buffer.firstJob) ++number;
    buffer.slot = slot();
    freeAfter.set(buffer.slot, buffer.lastJob);
  }
}

/** Returns the jobs in order, each with the buffers that it reads and writes, and the buffers of the result and its depth. */
export function schedule(frame) {
  const jobs = [];
  const buffers = [];
  const holders = new Map(); // of each target's contents
  const skipped = new Set();
  for (const draw of look.draws) {
    // A step that did not run reads as zero by its own name, and as its input to whatever follows it.
    let reads = Object.fromEntries(Object.entries(draw.reads)
      .filter(([sampler, target]) => holders.has(target) && !(sampler.startsWith('inkStep') && skipped.has(target)))
      .map(([sampler, target]) => [sampler, holders.get(target)]));
    const holderOf = (target) => {
      if (target && !draw.keeps.includes(target)) {
        buffers.push({ ...look.targets[target], firstJob: jobs.length });
        holders.set(target, buffers.at(-1));
      }
      return holders.get(target);
    };
    const runs = runsOf(draw, frame.values[draw.section], frame);
    for (const [iteration, { stride }] of runs.entries()) {
      const writes = draw.writes.map(holderOf).map((buffer, i, all) => (all.indexOf(buffer) === i ? buffer : undefined));
      const job = { draw, reads, writes, depth: holderOf(draw.depth), iteration, stride };
      for (const buffer of [...Object.values(reads), ...writes, job.depth]) if (buffer) buffer.lastJob = jobs.length;
      jobs.push(job);
      reads = { ...reads, inkPrevious: writes[0] };
    }
    const handedOn = reads.inkPrevious ?? reads.inkColor;
    if (runs.length === 0 && handedOn) {
      holders.set(draw.writes[0], handedOn);
      skipped.add(draw.writes[0]);
    }
  }
  const result = holders.get(look.result);
  const { depth } = jobs.find(({ draw }) => draw.kind === 'opaque') ?? {};
  for (const kept of [result, frame.atmosphere && depth]) if (kept) kept.lastJob = jobs.length;
  assignSlots(buffers);
  return { jobs, result, depth };
}
