// What is true of a frame or a surface, by the look's own tables. Facts are names; some are the macros of its shaders.
import look from './look.js';

const deduced = new Map();

/** Those that hold of some uniforms' values. */
export function factsAbout(values) {
  const holds = ({ uniform, is, above, below }) => [values[uniform]].flat().map(Number).some((x) => x === is || x > above || x < below);
  return look.thresholds.filter(holds).map(({ fact }) => fact);
}

/** The names whose values are true. */
export const factsAmong = (candidates) => Object.keys(candidates).filter((name) => candidates[name]);

/** Some lists of facts, and all that follows from them, as a set. */
export function deduce(...lists) {
  const key = String(lists);
  if (!deduced.has(key)) {
    const facts = new Set(lists.flat());
    const holds = (name) => facts.has(name);
    for (const { fact, all, none } of look.rules) if (all.every(holds) && !none.some(holds)) facts.add(fact);
    deduced.set(key, facts);
  }
  return deduced.get(key);
}
