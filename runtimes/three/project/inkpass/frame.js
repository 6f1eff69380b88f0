// All that is known of one frame before anything is drawn.
import * as THREE from 'three';
import { takeAtmosphere } from './atmosphere.js';
import { deduce, factsAbout, factsAmong } from './facts.js';
import { ambientOf, shadowCameraOf, sunOf, writeLamps } from './lights.js';
import look from './look.js';
import { Inventory } from './inventory.js';

export const Background = { ENGINE: 0, SKY: 1, TRANSPARENT: 2 };

/** What lib/frame.glsl needs to know of a camera. */
function cameraUniforms(camera, size) {
  const matrix = camera.projectionMatrix.elements;
  const orthographic = matrix[15] === 1;
  const scale = [matrix[0], matrix[5]];
  const offset = orthographic ? [-matrix[12], -matrix[13]] : [matrix[8], matrix[9]];
  return {
    inkView: camera.matrixWorldInverse,
    inkViewToWorld: camera.matrixWorld,
    inkProjection: camera.projectionMatrix,
    inkPixelToView: [...scale.map((s, i) => 2 / size[i] / s), ...scale.map((s, i) => (1 / size[i] - 1 + offset[i]) / s)],
    inkShift: [0, 0],
    viewUp: camera.matrixWorldInverse.elements.slice(4, 7),
    pictureSize: size,
    orthographic,
  };
}

/** Passes take depths to be positive, so an orthographic camera that sees behind itself is moved back to its near plane. */
function steppedBack(camera) {
  if (!camera.isOrthographicCamera || camera.near >= 0) return camera;
  const moved = new THREE.OrthographicCamera().copy(camera, false);
  camera.matrixWorld.decompose(moved.position, moved.quaternion, moved.scale);
  Object.assign(moved.translateZ(-camera.near), { near: 0, far: camera.far - camera.near, matrixAutoUpdate: true });
  moved.updateProjectionMatrix();
  moved.updateMatrixWorld(true);
  return moved;
}

export class Frame {
  /** `values` are the parameters by section and uniform. `memory` lasts from frame to frame. */
  constructor({ scene, camera: given, time, contactShade, gameLight }, values, gpu, memory) {
    if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld();
    if (!given.parent) given.updateMatrixWorld();
    const camera = steppedBack(given);
    const { scene: staging, surface: style } = values;
    const inventory = new Inventory(scene, camera, style, gpu.renderer.shadowMap.enabled);
    const surfaces = [...inventory.surfaces.values()];
    Object.assign(this, { scene, camera, contactShade, values, inventory, size: gpu.size, sun: sunOf(inventory, staging.key_light) });
    const ambient = ambientOf(inventory, staging);
    // It takes the lamps out of the inventory, and brings the rest of the light up to that of day.
    this.atmosphere = gameLight ? takeAtmosphere(scene, inventory, this.sun, ambient, gpu.glazeLamps) : null;
    this.widestLine = surfaces.reduce((widest, { uniforms }) => Math.max(widest, uniforms.lineWidth), 1);

    // Measured anew only when things come or go, so that lines do not change as they move.
    if (memory.count !== inventory.items.length) {
      Object.assign(memory, { count: inventory.items.length, diagonal: inventory.bounds.getSize(new THREE.Vector3()).length() || 1 });
    }
    /** What each draw begins with. */
    this.given = [...factsAbout({ ...staging, ...style }), ...factsAmong({ hasSun: this.sun.intensity > 0 })];
    const anySurface = (fact) => surfaces.some(({ facts }) => deduce(this.given, facts).has(fact));
    this.facts = deduce(this.given, factsAmong({
      hasGround: staging.ground,
      hasOverlay: inventory.items.some((item) => item.surfaces.includes(undefined)),
      hasTranslucentPart: anySurface('hasTranslucentPart'),
      isGlass: anySurface('isGlass'),
    }));
    this.uniforms = {
      ...cameraUniforms(camera, this.size),
      ...ambient,
      time,
      depthRange: staging.depth_range || 4 * memory.diagonal,
      inkOcclusionRadius: staging.occlusion_radius || 0.05 * memory.diagonal,
      inkGrid: look.grid && values[look.grid.section].inkEnabled ? values[look.grid.section][look.grid.uniform] : 0,
      inkWidestLine: this.widestLine,
      toSun: this.sun.direction.clone().negate().transformDirection(camera.matrixWorldInverse),
      sunColor: this.sun.color,
      sunIntensity: this.sun.intensity,
      pointLights: gpu.lamps,
      lampCount: writeLamps(gpu.lamps, inventory, this.sun),
      headlight: staging.headlight,
      exposure: staging.exposure ** style.adaptation * style.brightness,
      glow: Number(!this.facts.has('lookUnlit')),
    };
    if (staging.casters_size.every((side) => side > 0)) {
      this.castersBox = new THREE.Box3().setFromCenterAndSize(new THREE.Vector3(...staging.casters_center), new THREE.Vector3(...staging.casters_size));
    }
    if (this.facts.has('drawsShadows')) {
      this.shadowCamera = shadowCameraOf(inventory, this.sun, this.castersBox);
      this.shadowTarget = gpu.shadowTarget(staging.shadow_texels);
    }
  }

  /** For reading the sun's shadow map. It casts no shadow across less than `gap`. */
  shadowUniforms(gap = 0) {
    if (!this.facts.has('drawsShadows')) return {};
    const { left, right, bottom, top, projectionMatrix, matrixWorldInverse } = this.shadowCamera;
    const viewToShadow = new THREE.Matrix4().makeScale(0.5, 0.5, 0.5).setPosition(0.5, 0.5, 0.5).multiply(projectionMatrix)
      .multiply(new THREE.Matrix4().makeTranslation(0, 0, gap)).multiply(matrixWorldInverse).multiply(this.camera.matrixWorld);
    const shadowTexel = Math.max(right - left, top - bottom) / this.shadowTarget.width;
    return { shadowMap: this.shadowTarget.depthTexture, viewToShadow, shadowTexel };
  }
}
