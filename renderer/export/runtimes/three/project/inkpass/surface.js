// What the look's shaders need to know of a three.js material.
import * as THREE from 'three';

const SHADINGS = ['lit', 'toon', 'unlit'];
const USUAL_SOLID_ALPHA = 0.9;
const NEVER_SOLID = 2;
const MATTE = 0.85; // the roughness from which there is no highlight

/** Whether the look can shade it. Others are drawn as they are, with the look's overlay. */
export function isShadable(material) {
  const known = material.isMeshStandardMaterial || material.isMeshPhongMaterial || material.isMeshLambertMaterial ||
    material.isMeshToonMaterial || material.isMeshBasicMaterial;
  return known && material.blending === THREE.NormalBlending && material.colorWrite && !material.wireframe;
}

/** Three linear numbers, from those or from anything that THREE.Color takes. */
const linear = (color) => (Array.isArray(color) ? color : new THREE.Color(color).toArray());

export class Surface {
  /** Macros that the alpha of a fragment depends on, and all others. */
  alphaDefines = [];
  defines = [];

  /** `number` tells it from other materials. `style` holds the values of the look's surface section. */
  constructor(material, number, style) {
    const own = material.userData.inkpass ?? {};
    const mtoon = style.toon_materials ? own.mtoon : undefined;
    const settings = { ...mtoon, ...own };
    const transmission = material.transmission ?? 0;
    const blended = material.transparent || transmission > 0;
    const solidAlpha = own.solid_alpha ?? (material.map || material.opacity === 1 && !transmission ? USUAL_SOLID_ALPHA : NEVER_SOLID);
    const styled = style.blending === 1;
    Object.assign(this, {
      material,
      layer: own.layer ?? 0,
      marked: own.marked,
      lineWidth: settings.lines === 'none' ? 0 : settings.line_width ?? 1,
      hasSolid: !blended || (styled && solidAlpha <= 1),
      hasTranslucent: blended && (!styled || solidAlpha > 0),
      glass: blended && (own.glass ?? !material.map),
      cutOut: !blended && material.alphaTest > 0,
    });
    this.solidCutOut = this.cutOut || (blended && solidAlpha > 0);
    this.uniforms = {
      baseColor: [...material.color.toArray(), material.opacity * (1 - 0.7 * transmission)],
      emissive: material.emissive?.clone().multiplyScalar(material.emissiveIntensity).toArray() ?? own.emissive ?? [0, 0, 0],
      alphaCutoff: blended ? solidAlpha : material.alphaTest,
      holesBelow: own.holes_below ?? 0,
      occlusionStrength: material.aoMapIntensity,
      materialIndex: own.index ?? number,
      // The shader takes v to run down the image.
      normalScale: material.normalMap ? [material.normalScale.x, material.normalScale.x * (material.normalMap.flipY ? -1 : 1)] : [1, 1],
      metalRough: [material.metalness ?? 0, material.roughness ?? 1],
      specular: own.specular ? [...own.specular, 1] : [0, 0, 0, 0],
      sheen: own.sheen ?? material.sheenColor?.clone().multiplyScalar(material.sheen).toArray() ?? [0, 0, 0],
      lineStyle: [...linear(settings.line_color ?? [-1, -1, -1]), settings.lines === 'outer' ? -this.lineWidth : this.lineWidth],
      ownShade: [...linear(settings.shade ?? [1, 1, 1]), Number(mtoon?.tints_map ?? true)],
      ownRamp: mtoon?.ramp ?? [0, 0],
      relight: own.shading ? 1 : style.relight,
    };
    this.#addMap('base', 'BASE_MAP', material.map, this.alphaDefines);
    this.#addMap('emissive', 'EMISSIVE_MAP', material.emissiveMap);
    this.#addMap('occlusion', 'OCCLUSION_MAP', material.aoMap);
    this.#addMap('normal', 'HAS_NORMAL_MAP', material.normalMap);
    this.#addMap('metalRough', 'HAS_METAL_ROUGH_MAP', material.roughnessMap ?? material.metalnessMap);
    if (own.holes_below !== undefined) this.alphaDefines.push('FADED');
    const facts = {
      IS_UNLIT: material.isMeshBasicMaterial,
      IS_BAKED: own.baked ?? material.isMeshBasicMaterial,
      IS_MTOON: own.mtoon,
      IS_FLAT: material.flatShading,
      HAS_FINISH: material.roughness < MATTE || own.specular || this.uniforms.sheen.some(Boolean),
      HAS_SHADE: own.shade !== undefined,
      RECOLORED: own.recolored,
      [`OWN_SHADING ${SHADINGS.indexOf(own.shading)}`]: SHADINGS.includes(own.shading),
    };
    this.defines.push(...Object.keys(facts).filter((name) => facts[name]));
  }

  #addMap(name, macro, texture, defines = this.defines) {
    if (!texture) return;
    if (texture.matrixAutoUpdate) texture.updateMatrix();
    defines.push(`${macro} uv${texture.channel || ''}`);
    this.uniforms[`${name}Map`] = texture;
    this.uniforms[`${name}UvTransform`] = texture.matrix;
  }
}
