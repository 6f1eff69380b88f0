// A small game, for Vite to build: a field with a near and a far box. `probe(options)` gives the colours of some places.
import * as THREE from 'three';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { InkpassPass } from './inkpass/pass.js';

const SIDE = 240;

window.probe = async ({ night, torch, fog, ortho, near = 0.1, marker, batched } = {}) => {
  const renderer = new THREE.WebGLRenderer({ preserveDrawingBuffer: true });
  renderer.setSize(SIDE, SIDE);
  document.body.append(renderer.domElement);
  const scene = new THREE.Scene();
  scene.background = new THREE.Color(night ? '#101828' : 'skyblue');
  const add = (geometry, settings, ...place) => {
    const mesh = new THREE.Mesh(geometry, new THREE.MeshStandardMaterial(settings));
    mesh.position.set(...place);
    scene.add(mesh);
    return mesh;
  };
  add(new THREE.BoxGeometry(40, 0.1, 60), { color: '#90a070' }, 0, -0.55, 0);
  add(new THREE.BoxGeometry(4, 4, 4), { color: '#c04030' }, -3, 1.5, -20);
  if (batched) {
    const batch = new THREE.BatchedMesh(1, 24, 36, new THREE.MeshStandardMaterial());
    batch.setColorAt(batch.addInstance(batch.addGeometry(new THREE.BoxGeometry())), new THREE.Color('#c04030'));
    scene.add(batch);
  } else {
    add(new THREE.BoxGeometry(), { color: '#c04030' }, 0, 0, 0);
  }
  if (marker) add(new THREE.SphereGeometry(0.5), { color: 'blue', depthTest: false }, 0, -0.4, -1.2);
  const sun = new THREE.DirectionalLight(night ? '#8090ff' : 'white', night ? 0.2 : 2.5);
  sun.position.set(1, 5, 4);
  scene.add(sun, new THREE.AmbientLight('white', night ? 0.03 : 0.6));
  if (torch) scene.add(new THREE.PointLight('#ff8030', 6).translateX(1.6).translateZ(1.5).translateY(0.6));
  if (fog) scene.fog = new THREE.Fog(scene.background, 8, 24);

  const camera = ortho ? new THREE.OrthographicCamera(-4, 4, 4, -4, near, 100) : new THREE.PerspectiveCamera(50, 1, near, 100);
  camera.position.set(0, 2, 6).multiplyScalar(near < 0 ? 0.01 : ortho ? 3 : 1);
  camera.lookAt(0, 0, 0);
  const look = new InkpassPass(scene, camera);
  await look.ready;
  const composer = new EffectComposer(renderer);
  composer.addPass(look);
  composer.addPass(new OutputPass());
  composer.render(0);

  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d', { willReadFrequently: true });
  context.drawImage(renderer.domElement, 0, 0);
  const colorAt = (...place) => {
    const { x, y } = new THREE.Vector3(...place).project(camera);
    const { data } = context.getImageData(((x + 1) * SIDE) / 2 - 2, ((1 - y) * SIDE) / 2 - 2, 5, 5);
    return [0, 1, 2].map((channel) => data.reduce((sum, level, i) => sum + (i % 4 === channel ? level / 25 : 0), 0));
  };
  return { box: colorAt(0, 0, 0.5), farBox: colorAt(-3, 1.5, -18), byTorch: colorAt(1.4, -0.5, 1.5), aside: colorAt(-1.8, -0.5, 1.5) };
};
