// What the look's shaders need to know of a three.js material.
import * as THREE from 'three';
import { factsAbout, factsAmong } from './facts.js';
import look from './look.js';

const warned = new Set();

export function warnOnce(words) {
  if (!warned.has(words)) console.warn(`Inkpass: ${words}`);
  warned.add(words);
}

/** Whether the look can shade it. Others are drawn as they are, with the look's overlay. */
export function isShadable(material) {
  const known = material.isMeshStandardMaterial || material.isMeshPhongMaterial || material.isMeshLambertMaterial ||
    material.isMeshToonMaterial || material.isMeshBasicMaterial;
  const special = material.clippingPlanes?.length > 0 || !material.depthTest;
  if (known && special) warnOnce('a material with clippingPlanes or without depthTest keeps its own shading, and gets no outline');
  if (known && (material.alphaMap || material.envMap || material.displacementMap)) warnOnce('alphaMap, envMap and displacementMap are not used');
  return known && !special && material.blending === THREE.NormalBlending && material.colorWrite && !material.wireframe;
}

/** As a uniform takes it: a choice as its number, and anything that THREE.Color takes as three linear ones. */
function converted(given, { value, choices }) {
  if (choices) return Math.max(choices.indexOf(given), 0);
  if (!Array.isArray(value)) return Number(given);
  return Array.isArray(given) ? given : new THREE.Color(given).toArray();
}

export class Surface {
  uniforms = {};
  /** By macro, the coordinates of a map. */
  coordinates = {};

  /** `number` tells it from other materials. `style` holds the values of the look's surface section. */
  constructor(material, number, style) {
    const own = material.userData.inkpass ?? {};
    const transmission = material.transmission ?? 0;
    const blended = material.transparent || transmission > 0;
    const mayBeSolid = material.map || (material.opacity === 1 && !transmission);
    const settings = {
      base_color: [...material.color.toArray(), material.opacity * (1 - 0.7 * transmission)],
      emissive: material.emissive?.clone().multiplyScalar(material.emissiveIntensity),
      cutoff: blended ? own.solid_alpha ?? (mayBeSolid ? look.solidAlpha : Infinity) : material.alphaTest,
      index: number,
      occlusion_strength: material.aoMapIntensity,
      // The shader takes v to run down the image.
      normal_scale: material.normalMap && [material.normalScale.x, material.normalScale.x * (material.normalMap.flipY ? -1 : 1)],
      metalness: material.metalness,
      roughness: material.roughness,
      sheen: material.sheenColor?.clone().multiplyScalar(material.sheen),
      ...(style.toon_materials ? own.mtoon : {}),
      ...own,
    };
    for (const entry of look.material) this.uniforms[entry.uniform] = converted(settings[entry.key] ?? entry.value, entry);
    Object.assign(this, { material, layer: own.layer ?? 0, marked: own.marked });
    this.facts = [...factsAbout(this.uniforms), ...factsAmong({
      BASE_MAP: this.#addMap('base', 'BASE_MAP', material.map),
      EMISSIVE_MAP: this.#addMap('emissive', 'EMISSIVE_MAP', material.emissiveMap),
      OCCLUSION_MAP: this.#addMap('occlusion', 'OCCLUSION_MAP', material.aoMap),
      hasNormalMap: this.#addMap('normal', 'NORMAL_MAP', material.normalMap),
      hasMetalRoughMap: this.#addMap('metalRough', 'METAL_ROUGH_MAP', material.roughnessMap ?? material.metalnessMap),
      CUT_OUT: !blended && material.alphaTest > 0,
      FADED: own.holes_below !== undefined,
      RECOLORED: own.recolored,
      isBlended: blended,
      isGlass: blended && (own.glass ?? !material.map),
      isUnlit: material.isMeshBasicMaterial,
      isBaked: own.baked ?? material.isMeshBasicMaterial,
      isMToon: own.mtoon,
      hasShade: own.shade !== undefined,
    })];
  }

  /** Returns whether there is one. */
  #addMap(name, macro, texture) {
    if (!texture) return false;
    if (texture.matrixAutoUpdate) texture.updateMatrix();
    this.coordinates[macro] = `uv${texture.channel || ''}`;
    this.uniforms[`${name}Map`] = texture;
    this.uniforms[`${name}UvTransform`] = texture.matrix;
    return true;
  }
}
