// Runs the jobs of a frame. Meshes are drawn by three.js, with the look's shaders in place of their materials.
import * as THREE from 'three';
import { Background, Shading } from './frame.js';
import { lookDefines } from './glsl.js';
import { setUniforms } from './gpu.js';
import { schedule } from './schedule.js';

const HIDDEN = new THREE.Material();
HIDDEN.visible = false;
const NOTHING = [0, 0, 0, 0];
const OUTPUT_DEFINES = { 3: 'WRITES_SHADING', 4: 'WRITES_SURFACE', 5: 'WRITES_LINES' };
const NO_CAMERA = new THREE.OrthographicCamera();

/** One job. It has a method for each kind of draw in the plan. */
class Painter {
  constructor(frame, gpu, job) {
    Object.assign(this, { frame, gpu, job, renderer: gpu.renderer, staging: frame.values.scene, style: frame.values.surface });
    this.outputs = job.writes.flatMap((buffer, location) => (buffer ? [location] : []));
    const values = frame.values[job.draw.section];
    const textures = Object.entries(job.reads).flatMap(([sampler, buffer]) => [sampler, `${sampler}Smooth`].map((name) => [name, gpu.textureOf(buffer)]));
    const inkOpacity = [values.inkOnly === 1 ? 0 : values.inkAmount, values.inkOnly === 2 ? 0 : values.inkAmount];
    const own = { ...Object.fromEntries(textures), iteration: job.iteration, stride: job.stride, inkOpacity };
    this.scopes = [own, values, frame.uniforms, job.draw.uniforms ?? {}];
  }

  /** Draws a recipe of Gpu.materialOf() over the picture, or on `mesh`. */
  #drawBare(recipe, uniforms = {}, mesh = this.gpu.triangle) {
    mesh.material = this.gpu.materialOf({ outputs: this.outputs, ...recipe });
    setUniforms(mesh.material, [uniforms, ...this.scopes]);
    this.renderer.render(mesh, NO_CAMERA);
  }

  /** `choose(surface, item)` returns the macros to draw a surface with, or nothing to leave it out. */
  #drawMeshes(recipe, choose, { uniforms = {}, camera = this.frame.camera, others = false } = {}) {
    const { items, allMarked } = this.frame.inventory;
    const byObject = new Map(items.map((item) => [item.object, item]));
    const prepared = new Map();
    const beforeDraw = function (renderer, scene, seenFrom, geometry, object, group) {
      const item = byObject.get(object);
      const surface = item.surfaces[group?.materialIndex ?? 0];
      const objectAndMark = [item.number, Number(surface.marked ?? (item.marked || allMarked)), 0, 0];
      for (const [name, value] of Object.entries({ ...surface.uniforms, objectAndMark })) {
        if (this.uniforms[name]) Object.assign(this.uniforms[name], { value, needsUpdate: true });
      }
      this.uniformsNeedUpdate = true;
    };
    const standIn = (item, surface) => {
      const chosen = choose(surface, item);
      if (!chosen) return HIDDEN;
      const { object } = item;
      const colored = surface.material.vertexColors && object.geometry.hasAttribute('color');
      const defines = [...surface.alphaDefines, ...chosen];
      if (colored) defines.push('HAS_VERTEX_COLORS');
      if (colored || object.instanceColor || object.isBatchedMesh) defines.push('COLORS');
      const { side } = surface.material;
      const key = [side, surface.layer, defines].join();
      if (!prepared.has(key)) {
        const material = this.gpu.materialOf({ outputs: this.outputs, ...recipe, mesh: true, side, layer: surface.layer, defines: [...recipe.defines ?? [], ...defines] });
        setUniforms(material, [uniforms, ...this.scopes]);
        prepared.set(key, Object.assign(material, { onBeforeRender: beforeDraw }));
      }
      return prepared.get(key);
    };
    try {
      for (const item of items) {
        const materials = item.surfaces.map((surface, i) => (surface ? standIn(item, surface) : others ? item.materials[i] : HIDDEN));
        item.object.material = Array.isArray(item.material) ? materials : materials[0];
      }
      this.renderer.render(this.frame.scene, camera);
    } finally {
      for (const item of items) item.object.material = item.material;
    }
  }

  #drawSurfaces({ defines, ...state }, choose, others = false) {
    const all = [...lookDefines(this.style), ...defines, ...(this.frame.has.shadows ? ['HAS_SHADOWS'] : [])];
    const shadows = this.frame.shadowUniforms(this.style.shadow_gap * this.frame.uniforms.inkOcclusionRadius);
    const withOwn = (surface, item) => {
      const chosen = choose(surface, item);
      return chosen && [...chosen, ...surface.defines];
    };
    const recipe = { vertex: 'export/surface.vert', fragment: 'export/surface.frag', defines: all, ...state };
    this.#drawMeshes(recipe, withOwn, { uniforms: { ...shadows, ...this.style, ...this.frame.uniforms }, others });
  }

  /** The colour that stands for what is behind everything. */
  #backdrop() {
    if (this.staging.background === Background.TRANSPARENT) return NOTHING;
    if (this.staging.background === Background.SKY) return [...this.staging.horizon, 1];
    const { background } = this.frame;
    if (background) return [...(background.isColor ? background : this.staging.horizon), 1];
    const alpha = this.renderer.getClearAlpha();
    return [...this.renderer.getClearColor(new THREE.Color()).multiplyScalar(alpha), alpha];
  }

  shadows() {
    const { shadowCamera: camera, castersBox: box } = this.frame;
    const uniforms = { inkView: camera.matrixWorldInverse, inkProjection: camera.projectionMatrix };
    if (box) Object.assign(uniforms, { clipCenter: this.staging.casters_center, clipScale: this.staging.casters_size.map((side) => 2 / side) });
    this.gpu.clear([], true);
    const recipe = { vertex: 'forward/mesh.vert', fragment: 'forward/shadow.frag', defines: ['DEPTH_ONLY', ...(box ? ['CLIPPED'] : [])], depth: 'write' };
    this.#drawMeshes(recipe, (surface, item) => item.casts && surface.hasSolid && (surface.solidCutOut ? ['CUT_OUT'] : []), { uniforms, camera });
  }

  opaque() {
    const backdrop = this.#backdrop();
    const empty = [backdrop, [0, 0, 0, Infinity], new Uint32Array(4), [...backdrop.slice(0, 3), 1], NOTHING, [-1, -1, -1, 1]];
    this.gpu.clear(this.outputs.map((location) => empty[location]), true);
    const defines = [...this.outputs.flatMap((location) => OUTPUT_DEFINES[location] ?? []), ...(this.frame.has.occlusion ? ['OCCLUDED'] : [])];
    this.#drawSurfaces({ defines, depth: 'write' }, (surface, item) => !item.sky && surface.hasSolid && (surface.solidCutOut ? ['CUT_OUT'] : []));
  }

  sky() {
    const { background, zenith, horizon } = this.staging;
    if (background === Background.SKY) this.#drawBare({ fragment: 'forward/sky.frag', depth: 'test' }, { zenith, horizon });
    if (background === Background.ENGINE && this.frame.backgroundTarget) {
      this.#drawBare({ fragment: 'post/copy.frag', depth: 'test' }, { source: this.frame.backgroundTarget.texture });
    }
    if (!this.frame.inventory.items.some(({ sky }) => sky)) return;
    this.#drawSurfaces({ defines: ['BLENDED', 'AT_INFINITY'], blend: 'over', depth: 'test' }, (surface, item) => item.sky && (surface.cutOut ? ['CUT_OUT'] : []));
  }

  ground() {
    const { inventory, sun, contactShade, castersBox, has } = this.frame;
    this.gpu.clear(this.outputs.map((location) => location === 1 && NOTHING));
    const casters = inventory.items.reduce((box, item) => (item.casts ? box.union(item.bounds) : box), new THREE.Box3());
    if (castersBox) casters.intersect(castersBox);
    if (casters.isEmpty()) return;
    // A shadow is cut off at twenty times its caster's height.
    const height = this.staging.ground_height;
    const reach = sun.direction.clone().multiplyScalar(Math.max(casters.max.y - height, 0) / Math.max(-sun.direction.y, 0.05));
    const area = casters.clone().union(casters.clone().translate(reach)).expandByScalar(casters.min.distanceTo(casters.max));
    const defines = [...(has.shadows && sun.direction.y < 0 ? ['SHADOWS'] : []), ...(this.style.shading === Shading.TOON ? ['TOON'] : [])];
    this.#drawBare({ vertex: 'forward/ground.vert', fragment: 'forward/ground.frag', defines, blend: 'over', depth: 'test' }, {
      ...this.frame.shadowUniforms(),
      area: [area.min.x, area.min.z, area.max.x, area.max.z],
      height,
      contact: contactShade?.texture,
      contactPlace: contactShade ? [...contactShade.corner, 1 / contactShade.side] : [0, 0, 0],
      backdrop: this.#backdrop().slice(0, 3),
    }, this.gpu.quad);
  }

  translucent() {
    this.#drawSurfaces({ defines: ['BLENDED', 'TRANSLUCENT_ONLY'], blend: 'over', depth: 'test' }, (surface, item) => !item.sky && surface.hasTranslucent && []);
  }

  glass() {
    this.gpu.clear([NOTHING]);
    this.#drawMeshes({ vertex: 'forward/mesh.vert', fragment: 'forward/glass_layer.frag', blend: 'max' }, (surface, item) => !item.sky && surface.glass && []);
  }

  mask() {
    const { camera, inventory } = this.frame;
    const valueOf = (name) => this.scopes.find((scope) => Object.hasOwn(scope, name))[name];
    this.gpu.clear([NOTHING]);
    if (valueOf('shape') !== 0) {
      const choose = (surface, item) => (surface.marked ?? (item.marked || inventory.allMarked)) && (surface.cutOut ? ['CUT_OUT'] : []);
      this.#drawMeshes({ vertex: 'forward/mesh.vert', fragment: 'post/imprint_mesh.frag', blend: 'max' }, choose);
      return;
    }
    const { normal, constant } = new THREE.Plane(new THREE.Vector3(0, 1, 0), -this.staging.ground_height).applyMatrix4(camera.matrixWorldInverse);
    const groundPlane = this.staging.ground ? [...normal, constant] : NOTHING;
    for (const { center, radius } of inventory.balls.filter((ball) => ball.radius > 0)) {
      const ball = [...center.clone().applyMatrix4(camera.matrixWorldInverse), radius * valueOf('scale')];
      this.#drawBare({ vertex: 'export/ball.vert', fragment: 'post/imprint_sphere.frag', blend: 'max' }, { ball, groundPlane });
    }
  }

  overlay() {
    this.#drawBare({ fragment: 'post/copy.frag' }, { source: this.gpu.textureOf(this.job.reads.inkColor) });
    const choose = (surface, item) => this.style.blending === 0 && !item.sky && surface.hasTranslucent && [];
    this.#drawSurfaces({ defines: ['BLENDED'], blend: 'over', depth: 'test' }, choose, true);
  }

  fullscreen() {
    this.#drawBare({ fragment: this.job.draw.shader, defines: this.job.draw.defines });
  }
}

/** A background that is a picture is drawn by three.js, by itself. */
function drawBackground({ scene, camera, background }, gpu) {
  const target = gpu.targetOf([{ slot: 'background', format: 'rgba16f', shrink: 1 }]);
  const { backgroundBlurriness, backgroundIntensity, backgroundRotation } = scene;
  const empty = Object.assign(gpu.emptyScene, { background, backgroundBlurriness, backgroundIntensity, backgroundRotation });
  gpu.renderer.setRenderTarget(target);
  gpu.renderer.render(empty, camera);
  return target;
}

/** `destination` gets linear, premultiplied colour; null is the screen, which gets sRGB. */
export function drawFrame(frame, gpu, destination) {
  const { renderer, triangle } = gpu;
  const { scene } = frame;
  const { jobs, result } = schedule(frame);
  const targets = jobs.map((job) => (job.draw.kind === 'shadows' ? frame.shadowTarget : gpu.targetOf(job.writes, job.depth)));
  const { autoClear, shadowMap: { autoUpdate } } = renderer;
  const { background, overrideMaterial } = scene;
  try {
    renderer.autoClear = renderer.shadowMap.autoUpdate = false;
    scene.background = scene.overrideMaterial = null;
    frame.background = background;
    if (background?.isTexture) frame.backgroundTarget = drawBackground(frame, gpu);
    jobs.forEach((job, i) => {
      renderer.setRenderTarget(targets[i]);
      new Painter(frame, gpu, job)[job.draw.kind]();
    });
    const defines = frame.values.scene.background === Background.SKY ? ['OPAQUE'] : [];
    triangle.material = gpu.materialOf({ fragment: destination ? 'post/copy.frag' : 'export/screen.frag', defines });
    setUniforms(triangle.material, [{ source: gpu.textureOf(result) }]);
    renderer.setRenderTarget(destination);
    renderer.render(triangle, NO_CAMERA);
  } finally {
    renderer.autoClear = autoClear;
    renderer.shadowMap.autoUpdate = autoUpdate;
    Object.assign(scene, { background, overrideMaterial });
  }
}
