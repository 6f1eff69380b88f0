// What export/atmosphere.frag needs, to lay a game's night, lamps and fog over the look.
import * as THREE from 'three';
import { warnOnce } from './surface.js';

const MOST_LAMPS = 16;
const DAY = 0.45; // the light from which a scene is not dimmed

function lampRows(light, view) {
  const place = light.getWorldPosition(new THREE.Vector3());
  let cone = [0, 0, 0, 1];
  if (light.isSpotLight) {
    const scale = 1 / Math.max(Math.cos(light.angle * (1 - light.penumbra)) - Math.cos(light.angle), 1e-3);
    const axis = light.target.getWorldPosition(new THREE.Vector3()).sub(place).transformDirection(view);
    cone = [...axis.multiplyScalar(scale), -Math.cos(light.angle) * scale];
  }
  const color = light.color.clone().multiplyScalar(light.intensity / Math.PI);
  return [...place.applyMatrix4(view), light.distance > 0 ? 1 / light.distance : 0, ...color, light.decay, ...cone];
}

/** Takes the lamps out of `inventory` and scales `sun` and `ambient` up to daylight. Returns what was taken; null if nothing. */
export function takeAtmosphere({ fog }, inventory, sun, ambient, texture) {
  const isLamp = (light) => light.isPointLight || light.isSpotLight;
  const { camera, lights } = inventory;
  const away = (light) => light.getWorldPosition(new THREE.Vector3()).distanceTo(camera.getWorldPosition(new THREE.Vector3()));
  const lamps = lights.filter((light) => isLamp(light) && light.intensity > 0).sort((a, b) => away(a) - away(b));
  if (lamps.length > MOST_LAMPS) warnOnce(`only the ${MOST_LAMPS} lamps nearest to the camera shine`);
  if (lamps.some(({ castShadow }) => castShadow)) warnOnce('only the first directional light casts a shadow');
  inventory.lights = lights.filter((light) => !isLamp(light));

  const [above, below] = [[...ambient.skyLight], [...ambient.groundLight]];
  const found = sun.color.map((share, i) => 0.7 * share * sun.intensity + (above[i] + below[i]) / 2);
  const dimness = Math.min(Math.max(...found, 1e-3) / DAY, 1);
  sun.intensity /= dimness;
  Object.assign(ambient, { skyLight: above.map((x) => x / dimness), groundLight: below.map((x) => x / dimness) });
  if (Math.max(...found) < 1e-3) ambient.skyLight = ambient.groundLight = [DAY, DAY, DAY];
  if (dimness === 1 && lamps.length === 0 && !fog) return null;
  // The darker it is, the more the light's own colour tells. The darkest night still shows shapes.
  const hue = found.map((x) => Math.max(x, 1e-3) / Math.max(...found, 1e-3));
  texture.image.data.set(lamps.slice(0, MOST_LAMPS).flatMap((light) => lampRows(light, camera.matrixWorldInverse)));
  return {
    level: hue.map((x) => Math.max(dimness, 0.02) * (x + (1 - x) * dimness)),
    fogColor: fog?.color.toArray() ?? [0, 0, 0],
    fog: fog?.isFogExp2 ? [0, 0, fog.density, 0] : fog ? [fog.near, 1 / (fog.far - fog.near), 0, 0] : [0, 0, 0, 0],
    glazeLampCount: Math.min(lamps.length, MOST_LAMPS),
    glazeLamps: Object.assign(texture, { needsUpdate: true }),
    fromClip: camera.projectionMatrixInverse,
  };
}

export const glazeLampTexture = () => new THREE.DataTexture(new Float32Array(12 * MOST_LAMPS), 3, MOST_LAMPS, THREE.RGBAFormat, THREE.FloatType);
