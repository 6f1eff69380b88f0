// Puts the look's GLSL files together.
import files from './shaders.js';

const PRECISIONS = ['float', 'int', 'sampler2D', 'usampler2D', 'sampler2DShadow'].map((type) => `precision highp ${type};\n`).join('');

function expanded(name, included) {
  if (included.has(name)) return '';
  included.add(name);
  return files[name].replace(/^[ \t]*#include "(.+?)".*$/gm, (line, other) => expanded(other, included));
}

/** `outputs` lists the locations that have a texture. WebGL wants no gaps among those, so they move up. */
export function sourceOf(name, defines, outputs) {
  const header = ['INK_EXPORTED', 'luminance inkLuminance', ...defines].map((define) => `#define ${define}\n`).join('');
  return PRECISIONS + header + expanded(name, new Set()).replace(/layout\(location = (\d)\) out /g, (text, location) =>
    (outputs.includes(Number(location)) ? `layout(location = ${outputs.indexOf(Number(location))}) out ` : ''));
}

export function uniformsIn(source) {
  const declarations = source.replace(/\/\/.*|\/\*[^]*?\*\//g, '').matchAll(/\buniform\s+(\w+)\s+([^;]+);/g);
  return [...declarations].flatMap(([, type, names]) => names.split(',').map((name) => ({ type, name: name.trim() })));
}
