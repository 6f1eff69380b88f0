// Runs the jobs of a frame. Meshes are drawn by three.js, with the look's shaders in place of their materials.
import * as THREE from 'three';
import { deduce } from './facts.js';
import { Background } from './frame.js';
import { setUniforms } from './gpu.js';
import look from './look.js';
import { schedule } from './schedule.js';

const HIDDEN = new THREE.Material();
HIDDEN.visible = false;
const NOTHING = [0, 0, 0, 0];
const NO_CAMERA = new THREE.OrthographicCamera();

/** One job. It has a method for each kind of draw in the plan. */
class Painter {
  constructor(frame, gpu, job) {
    Object.assign(this, { frame, gpu, job, renderer: gpu.renderer, staging: frame.values.scene, style: frame.values.surface });
    this.outputs = job.writes.flatMap((buffer, location) => (buffer ? [location] : []));
    const values = frame.values[job.draw.section];
    const textures = Object.entries(job.reads).flatMap(([sampler, buffer]) => [sampler, `${sampler}Smooth`].map((name) => [name, gpu.textureOf(buffer)]));
    // A name stands for the value of that parameter.
    const planned = Object.entries(job.draw.uniforms ?? {}).map(([name, value]) => [name, typeof value === 'string' ? values[value] : value]);
    this.own = { ...Object.fromEntries([...textures, ...planned]), iteration: job.iteration, stride: job.stride };
    this.scopes = [this.own, values, frame.uniforms];
  }

  paint() {
    const { clears, depth, keeps, kind } = this.job.draw;
    const values = [];
    for (const { location, to, value } of clears) {
      const color = to === 'backdrop' ? this.#backdrop().map((x, i) => Math.max(x, value[i])) : value.map((x) => x ?? Infinity);
      values[this.outputs.indexOf(location)] = to === 'integer' ? new Uint32Array(4) : color;
    }
    this.gpu.clear(values, depth !== undefined && !keeps.includes(depth));
    this[kind]();
  }

  /** All that is true of a surface in this draw. */
  #factsOf(surface, item) {
    return deduce(this.frame.given, this.job.draw.facts, surface.facts, item.sky ? ['isSky'] : []);
  }

  /** For a draw that needs only a surface's alpha. */
  #alphaMacros(facts) {
    return look.alphaMacros.filter((macro) => facts.includes(macro));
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
      const defines = chosen.map((macro) => `${macro} ${surface.coordinates[macro] ?? ''}`);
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

  /** Those that the draw's facts choose. With `others`, also what the look cannot shade. */
  #drawSurfaces(others = false) {
    const shadows = this.frame.shadowUniforms(this.style.shadow_gap * this.frame.uniforms.inkOcclusionRadius);
    const choose = (surface, item) => {
      const facts = this.#factsOf(surface, item);
      return facts.has('isDrawn') && [...look.macros.filter((macro) => facts.has(macro)), ...(surface.material.flatShading ? ['IS_FLAT'] : [])];
    };
    const state = this.job.draw.facts.includes('BLENDED') ? { blend: 'over', depth: 'test' } : { depth: 'write' };
    const recipe = { vertex: 'forward/surface.vert', fragment: 'export/surface.frag', ...state };
    this.#drawMeshes(recipe, choose, { uniforms: { ...shadows, ...this.style, ...this.frame.uniforms }, others });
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
    this.#drawMeshes(recipe, (surface, item) => {
      const facts = this.#factsOf(surface, item);
      return item.casts && facts.has('hasSolidPart') && this.#alphaMacros([...facts]);
    }, { uniforms, camera });
  }

  opaque() {
    this.#drawSurfaces();
  }

  sky() {
    const { background, zenith, horizon } = this.staging;
    if (background === Background.SKY) this.#drawBare({ fragment: 'forward/sky.frag', depth: 'test' }, { zenith, horizon });
    if (background === Background.ENGINE && this.frame.backgroundTarget) {
      this.#drawBare({ fragment: 'post/copy.frag', depth: 'test' }, { source: this.frame.backgroundTarget.texture });
    }
    if (this.frame.inventory.items.some(({ sky }) => sky)) this.#drawSurfaces();
  }

  ground() {
    const { inventory, sun, contactShade, castersBox, given } = this.frame;
    const casters = inventory.items.reduce((box, item) => (item.casts ? box.union(item.bounds) : box), new THREE.Box3());
    if (castersBox) casters.intersect(castersBox);
    if (casters.isEmpty()) return;
    // A shadow is cut off at twenty times its caster's height.
    const height = this.staging.ground_height;
    const reach = sun.direction.clone().multiplyScalar(Math.max(casters.max.y - height, 0) / Math.max(-sun.direction.y, 0.05));
    const area = casters.clone().union(casters.clone().translate(reach)).expandByScalar(casters.min.distanceTo(casters.max));
    const facts = deduce(given.filter((fact) => fact !== 'hasSun' || sun.direction.y < 0));
    const defines = look.macros.filter((macro) => facts.has(macro));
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
    this.#drawSurfaces();
  }

  glass() {
    const choose = ({ facts }, item) => !item.sky && facts.includes('isGlass') && this.#alphaMacros(facts);
    this.#drawMeshes({ vertex: 'forward/mesh.vert', fragment: 'forward/glass_layer.frag', blend: 'max' }, choose);
  }

  imprint() {
    const { camera, inventory } = this.frame;
    if (this.own.shape) {
      const choose = (surface, item) => (surface.marked ?? (item.marked || inventory.allMarked)) && this.#alphaMacros(surface.facts);
      this.#drawMeshes({ vertex: 'forward/mesh.vert', fragment: 'post/imprint_mesh.frag', blend: 'max' }, choose);
      return;
    }
    const { normal, constant } = new THREE.Plane(new THREE.Vector3(0, 1, 0), -this.staging.ground_height).applyMatrix4(camera.matrixWorldInverse);
    const groundPlane = this.staging.ground ? [...normal, constant] : NOTHING;
    for (const { center, radius } of inventory.balls.filter((ball) => ball.radius > 0)) {
      const ball = [...center.clone().applyMatrix4(camera.matrixWorldInverse), radius * this.own.scale];
      this.#drawBare({ vertex: 'export/ball.vert', fragment: 'post/imprint_sphere.frag', blend: 'max' }, { ball, groundPlane });
    }
  }

  overlay() {
    this.#drawBare({ fragment: 'post/copy.frag' }, { source: this.gpu.textureOf(this.job.reads.inkColor) });
    this.#drawSurfaces(true);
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

function drawAtmosphere({ atmosphere }, gpu, picture, depth) {
  const target = gpu.targetOf([{ slot: 'atmosphere', format: 'rgba16f', shrink: 1 }]);
  gpu.triangle.material = gpu.materialOf({ fragment: 'export/atmosphere.frag' });
  setUniforms(gpu.triangle.material, [atmosphere, { picture: gpu.textureOf(picture), depths: gpu.textureOf(depth) }]);
  gpu.renderer.setRenderTarget(target);
  gpu.renderer.render(gpu.triangle, NO_CAMERA);
  return target.texture;
}

/** `destination` gets linear, premultiplied colour; null is the screen, which gets sRGB. */
export function drawFrame(frame, gpu, destination) {
  const { renderer, triangle } = gpu;
  const { scene } = frame;
  const { jobs, result, depth } = schedule(frame);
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
      new Painter(frame, gpu, job).paint();
    });
    const source = frame.atmosphere && depth ? drawAtmosphere(frame, gpu, result, depth) : gpu.textureOf(result);
    const defines = frame.values.scene.background === Background.SKY ? ['OPAQUE'] : [];
    triangle.material = gpu.materialOf({ fragment: destination ? 'post/copy.frag' : 'export/screen.frag', defines });
    setUniforms(triangle.material, [{ source }]);
    renderer.setRenderTarget(destination);
    renderer.render(triangle, NO_CAMERA);
  } finally {
    renderer.autoClear = autoClear;
    renderer.shadowMap.autoUpdate = autoUpdate;
    Object.assign(scene, { background, overrideMaterial });
  }
}
