// A scene's lights as the look's shaders take them.
import * as THREE from 'three';

const MOST_LAMPS = 256;
const AT_HALF_RANGE = 0.5625; // of a lamp's strength, which fades as (1 - (d / range)^2)^2
const FAINTEST = 0.02; // where a lamp that has no range is taken to end

const placeOf = (object) => object.getWorldPosition(new THREE.Vector3());
const directionOf = (light) => placeOf(light.target).sub(placeOf(light)).normalize();
const diagonalOf = (box) => box.getSize(new THREE.Vector3()).length();

/** The first directional light; a dark one if there is none. */
export function sunOf({ lights, camera }, keyLight) {
  const light = lights.find(({ isDirectionalLight }) => isDirectionalLight);
  if (light) return { light, direction: directionOf(light), color: light.color.toArray(), intensity: light.intensity / Math.PI };
  const unlit = lights.every(({ isAmbientLight, isHemisphereLight }) => isAmbientLight || isHemisphereLight);
  const direction = new THREE.Vector3(1, -1.2, -1).transformDirection(camera.matrixWorld);
  return { direction, color: [1, 1, 1], intensity: keyLight && unlit ? 0.7 : 0 };
}

/** From above and from below. The scene's ambient and hemisphere lights take the place of the parameters. */
export function ambientOf({ lights }, values) {
  const own = lights.filter(({ isAmbientLight, isHemisphereLight }) => isAmbientLight || isHemisphereLight);
  const sum = (colorOf) => own.reduce((total, light) => total.add(colorOf(light).clone().multiplyScalar(light.intensity / Math.PI)), new THREE.Color(0));
  return own.length > 0
    ? { skyLight: sum((light) => light.color), groundLight: sum((light) => light.groundColor ?? light.color) }
    : { skyLight: values.sky_light.map((x) => x * values.ambient), groundLight: values.bounce.map((x) => x * values.ambient) };
}

/** Fills the texture that forward/lights.glsl reads, a column for each lamp, and returns their number. */
export function writeLamps(texture, { lights, camera, bounds }, sun) {
  const view = camera.matrixWorldInverse;
  const lamps = lights.filter((light) => light !== sun.light && (light.isDirectionalLight || light.isPointLight || light.isSpotLight));
  lamps.slice(0, MOST_LAMPS).forEach((light, column) => {
    let place = placeOf(light);
    let strength = light.intensity / Math.PI;
    let range = light.distance || Math.sqrt(strength / FAINTEST) || 1;
    let cone = [0, 0, 0, 1];
    if (light.isDirectionalLight) {
      range = 1e5 * diagonalOf(bounds) || 1;
      place = bounds.getCenter(place).addScaledVector(directionOf(light), -range / 100);
    } else {
      strength /= AT_HALF_RANGE * (range / 2) ** light.decay; // so that the two falloffs agree there
    }
    if (light.isSpotLight) {
      const scale = 1 / Math.max(Math.cos(light.angle * (1 - light.penumbra)) - Math.cos(light.angle), 1e-3);
      cone = [...directionOf(light).transformDirection(view).multiplyScalar(scale), -Math.cos(light.angle) * scale];
    }
    [[...place.applyMatrix4(view), 1 / range], [...light.color.clone().multiplyScalar(strength), 0], cone]
      .forEach((texel, row) => texture.image.data.set(texel, 4 * (row * MOST_LAMPS + column)));
  });
  texture.needsUpdate = true;
  return Math.min(lamps.length, MOST_LAMPS);
}

export function lampTexture() {
  return new THREE.DataTexture(new Float32Array(4 * 3 * MOST_LAMPS), MOST_LAMPS, 3, THREE.RGBAFormat, THREE.FloatType);
}

/** The sun's view of the casters. `within` is the box that limits them, if any. */
export function shadowCameraOf({ items, camera }, sun, within) {
  const shadowCamera = new THREE.OrthographicCamera();
  shadowCamera.layers.mask = camera.layers.mask;
  shadowCamera.lookAt(sun.direction);
  shadowCamera.updateMatrixWorld();
  const view = shadowCamera.matrixWorldInverse;
  const box = new THREE.Box3();
  for (const item of items) {
    if (item.casts) box.union(item.box.clone().applyMatrix4(view.clone().multiply(item.object.matrixWorld)));
  }
  if (within) box.intersect(within.clone().applyMatrix4(view));
  if (diagonalOf(box) === 0) box.setFromArray([-1, -1, -1, 1, 1, 1]);
  // The margin leaves a rim of empty texels, which is what everything outside the map reads.
  const { min, max } = box.expandByScalar(diagonalOf(box) * 0.01);
  Object.assign(shadowCamera, { left: min.x, right: max.x, bottom: min.y, top: max.y, near: -max.z, far: -min.z });
  shadowCamera.updateProjectionMatrix();
  return shadowCamera;
}
