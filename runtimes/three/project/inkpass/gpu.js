// Textures, framebuffers and programs, kept from frame to frame.
import * as THREE from 'three';
import { glazeLampTexture } from './atmosphere.js';
import { sourceOf, uniformsIn } from './glsl.js';
import { lampTexture } from './lights.js';
import { warnOnce } from './surface.js';

const FORMATS = {
  rgba16f: { format: THREE.RGBAFormat, type: THREE.HalfFloatType },
  rgba32f: { format: THREE.RGBAFormat, type: THREE.FloatType },
  rg32f: { format: THREE.RGFormat, type: THREE.FloatType },
  r32f: { format: THREE.RedFormat, type: THREE.FloatType },
  r32ui: { format: THREE.RedIntegerFormat, type: THREE.UnsignedIntType },
};
const BLENDS = {
  off: { blending: THREE.NoBlending },
  over: { blending: THREE.CustomBlending, blendSrc: THREE.OneFactor, blendDst: THREE.OneMinusSrcAlphaFactor },
  max: { blending: THREE.CustomBlending, blendEquation: THREE.MaxEquation },
};

function cached(cache, key, make) {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key);
}

/** Geometry for vertex shaders that go by gl_VertexID alone. */
function bareMesh(indices) {
  const mesh = new THREE.Mesh(new THREE.BufferGeometry().setIndex(indices));
  return Object.assign(mesh, { frustumCulled: false });
}

/** Sets a material's uniforms, each from the first of `scopes` that has it. */
export function setUniforms(material, scopes) {
  for (const [name, uniform] of Object.entries(material.uniforms)) {
    // The translator puts an underscore before a name that GLSL ES keeps for itself.
    const plain = name.replace(/^_/, '');
    uniform.value = null;
    for (const scope of scopes) uniform.value ??= Object.hasOwn(scope, name) ? scope[name] : scope[plain];
    // The plan's own values are four numbers, whatever their type.
    if (Array.isArray(uniform.value) && /vec\d/.test(uniform.type)) uniform.value = uniform.value.slice(0, Number(uniform.type.at(-1)));
    // A sampler without a texture reads zero.
    uniform.needsUpdate = uniform.value != null || uniform.type.includes('sampler');
  }
  material.uniformsNeedUpdate = true;
}

export class Gpu {
  size = [0, 0];
  lamps = lampTexture();
  white = Object.assign(new THREE.DataTexture(new Uint8Array(4).fill(255)), { needsUpdate: true });
  triangle = bareMesh([0, 1, 2]);
  quad = bareMesh([0, 1, 2, 2, 1, 3]);
  emptyScene = new THREE.Scene();
  glazeLamps = glazeLampTexture();

  #textures = new Map();
  #targets = new Map();
  #materials = new Map();
  #shadowTarget = null;

  constructor(renderer) {
    this.renderer = renderer;
    for (const name of ['EXT_color_buffer_float', 'EXT_float_blend']) {
      if (!renderer.extensions.has(name)) throw new Error(`The look needs the WebGL extension ${name}.`);
    }
    if (renderer.state.buffers.depth.getReversed()) throw new Error('The look cannot draw with reversedDepthBuffer; leave that option off.');
    this.filtersFloats = renderer.extensions.has('OES_texture_float_linear');
    if (!this.filtersFloats) warnOnce('this device cannot filter float textures, so some passes are coarser');
  }

  resize(size) {
    if (String(size) === String(this.size)) return;
    this.size = size;
    for (const target of this.#targets.values()) target.dispose();
    this.#targets.clear();
    this.#textures.clear();
  }

  textureOf({ slot, format, shrink }) {
    return cached(this.#textures, slot, () => {
      const [width, height] = this.size.map((side) => Math.ceil(side / shrink));
      if (format === 'depth32f') return new THREE.DepthTexture(width, height, THREE.FloatType);
      const filter = format === 'r32ui' || (format.endsWith('32f') && !this.filtersFloats) ? THREE.NearestFilter : THREE.LinearFilter;
      const settings = { magFilter: filter, minFilter: filter, generateMipmaps: false, flipY: false, isRenderTargetTexture: true };
      return Object.assign(new THREE.Texture({ width, height, depth: 1 }), FORMATS[format], settings);
    });
  }

  /** Making one empties its textures, so a frame asks for all of its own before it draws. */
  targetOf(writes, depth) {
    const colors = writes.filter(Boolean);
    return cached(this.#targets, [...colors, depth].map((buffer) => buffer?.slot).join(), () => {
      const gl = this.renderer.getContext();
      if (colors.length > gl.getParameter(gl.MAX_DRAW_BUFFERS)) throw new Error(`The look needs ${colors.length} draw buffers.`);
      const textures = colors.map((buffer) => this.textureOf(buffer));
      const { width, height } = textures[0].image;
      const target = new THREE.WebGLRenderTarget(width, height, { depthBuffer: Boolean(depth), depthTexture: depth ? this.textureOf(depth) : null });
      target.textures = textures;
      this.renderer.initRenderTarget(target);
      return target;
    });
  }

  shadowTarget(wanted) {
    const side = Math.min(Math.max(Math.round(wanted), 1), this.renderer.capabilities.maxTextureSize);
    if (this.#shadowTarget?.width !== side) {
      this.#shadowTarget?.dispose();
      const depthTexture = Object.assign(new THREE.DepthTexture(side, side, THREE.UnsignedShortType),
        { compareFunction: THREE.LessEqualCompare, magFilter: THREE.LinearFilter, minFilter: THREE.LinearFilter });
      this.#shadowTarget = new THREE.WebGLRenderTarget(side, side, { format: THREE.RedFormat, depthTexture });
    }
    return this.#shadowTarget;
  }

  /** Clears the colour textures of the bound target, each to its own value, and its depth if asked. */
  clear(values, depth = false) {
    const { state } = this.renderer;
    const gl = this.renderer.getContext();
    state.buffers.color.setMask(true);
    state.buffers.depth.setMask(true);
    values.forEach((value, i) => value && (value instanceof Uint32Array ? gl.clearBufferuiv(gl.COLOR, i, value) : gl.clearBufferfv(gl.COLOR, i, value)));
    if (depth) gl.clearBufferfv(gl.DEPTH, 0, [1]);
  }

  /** `depth` is 'off', 'test' or 'write'. Only a material for a `mesh` gets three.js's skinning and instancing. */
  materialOf(recipe) {
    return cached(this.#materials, JSON.stringify(recipe), () => {
      const { vertex = 'post/fullscreen.vert', fragment, defines = [], outputs = [0] } = recipe;
      const { mesh = false, blend = 'off', depth = 'off', side = THREE.FrontSide, layer = 0 } = recipe;
      const [vertexShader, fragmentShader] = [vertex, fragment].map((name) => sourceOf(name, defines, outputs));
      return new (mesh ? THREE.ShaderMaterial : THREE.RawShaderMaterial)({
        name: fragment,
        glslVersion: THREE.GLSL3,
        vertexShader,
        fragmentShader,
        uniforms: Object.fromEntries(uniformsIn(vertexShader + fragmentShader).map(({ name, type }) => [name, { type, value: null }])),
        ...BLENDS[blend],
        transparent: blend === 'over',
        forceSinglePass: true,
        side,
        colorWrite: outputs.length > 0,
        depthTest: depth !== 'off',
        depthWrite: depth === 'write',
        polygonOffset: layer !== 0,
        polygonOffsetFactor: -0.125 * layer,
        polygonOffsetUnits: -16 * layer,
      });
    });
  }

  dispose() {
    this.resize([0, 0]);
    const all = [...this.#materials.values(), this.#shadowTarget, this.glazeLamps, this.lamps, this.white, this.triangle.geometry, this.quad.geometry];
    for (const resource of all) resource?.dispose();
  }
}
