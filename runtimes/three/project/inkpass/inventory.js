// Finds what a scene holds: its meshes, its lights and its marks.
import * as THREE from 'three';
import { Surface, isShadable } from './surface.js';

const boneBoxes = new WeakMap();

/** By bone: round the vertices that hang on it. */
function boxesOfBones(geometry) {
  if (!boneBoxes.has(geometry)) {
    const { position, skinIndex, skinWeight } = geometry.attributes;
    const boxes = [];
    const point = new THREE.Vector3();
    for (let vertex = 0; vertex < position.count; ++vertex) {
      point.fromBufferAttribute(position, vertex);
      for (let i = 0; i < 4; ++i) {
        if (skinWeight.getComponent(vertex, i) > 0) (boxes[skinIndex.getComponent(vertex, i)] ??= new THREE.Box3()).expandByPoint(point);
      }
    }
    boneBoxes.set(geometry, boxes);
  }
  return boneBoxes.get(geometry);
}

/** Round a mesh as it is posed, in its own space. */
function boxOf(mesh) {
  if (mesh.isSkinnedMesh) {
    const { bones, boneInverses } = mesh.skeleton;
    const box = new THREE.Box3();
    boxesOfBones(mesh.geometry).forEach((rest, i) => {
      const posing = mesh.bindMatrixInverse.clone().multiply(bones[i].matrixWorld).multiply(boneInverses[i]).multiply(mesh.bindMatrix);
      box.union(rest.clone().applyMatrix4(posing));
    });
    return box;
  }
  const owner = mesh.boundingBox === undefined ? mesh.geometry : mesh;
  if (!owner.boundingBox) owner.computeBoundingBox();
  return owner.boundingBox;
}

function ballRound(box) {
  return new THREE.Sphere(box.getCenter(new THREE.Vector3()), Math.max(...box.getSize(new THREE.Vector3())) / 2);
}

export class Inventory {
  /** Whatever has a material. `surfaces` has an entry for each, which is undefined if the look cannot shade it. */
  items = [];
  lights = [];
  surfaces = new Map();
  bounds = new THREE.Box3();
  balls = [];

  #markedBoxes = [];

  /** With `ownShadows`, only what has castShadow casts one. */
  constructor(scene, camera, style, ownShadows) {
    Object.assign(this, { camera, style, ownShadows });
    this.#visit(scene, {});
    this.allMarked = this.#markedBoxes.length === 0;
    if (this.balls.length === 0) this.balls = (this.allMarked ? [this.bounds] : this.#markedBoxes).map(ballRound);
  }

  #surfaceOf(material) {
    if (!this.surfaces.has(material)) this.surfaces.set(material, new Surface(material, this.surfaces.size, this.style));
    return this.surfaces.get(material);
  }

  /** `above` holds the settings of the object's ancestors. */
  #visit(object, above) {
    if (!object.visible) return;
    const settings = { ...above, ...object.userData.inkpass };
    if (settings.marked && !above.marked) this.#markedBoxes.push(settings.markedBox = new THREE.Box3());
    if (object.userData.inkpass?.ball) this.balls.push(new THREE.Sphere(new THREE.Vector3(), 1).applyMatrix4(object.matrixWorld));
    if (object.layers.test(this.camera.layers)) {
      if (object.isLight) this.lights.push(object);
      if (object.material) this.#addItem(object, settings);
    }
    for (const child of object.children) this.#visit(child, settings);
  }

  #addItem(object, { object: number = this.items.length, marked = false, sky = false, shadow = !this.ownShadows || object.castShadow, markedBox }) {
    const materials = [object.material].flat();
    const surfaces = materials.map((material) => (object.isMesh && material.visible && isShadable(material) ? this.#surfaceOf(material) : undefined));
    const item = { object, material: object.material, materials, surfaces, number, marked, sky, casts: false };
    this.items.push(item);
    if (sky || !surfaces.some(Boolean)) return;
    Object.assign(item, { box: boxOf(object), casts: shadow });
    item.bounds = item.box.clone().applyMatrix4(object.matrixWorld);
    this.bounds.union(item.bounds);
    if (marked) markedBox.union(item.bounds);
    else if (surfaces.some((surface) => surface?.marked)) this.#markedBoxes.push(item.bounds);
  }
}
