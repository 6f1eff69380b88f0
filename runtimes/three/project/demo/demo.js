// Shows the exported scene in the look. With ?still, draws one picture at the exported size and time.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { FXAAPass } from 'three/addons/postprocessing/FXAAPass.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { InkpassPass } from '../inkpass/pass.js';
import { controlsOf } from './controls.js';
import staging from './staging.js';

const still = new URLSearchParams(location.search).has('still');
const renderer = new THREE.WebGLRenderer({ alpha: true, preserveDrawingBuffer: still });
const { scene, cameras: [camera], animations } = await new GLTFLoader().loadAsync('demo/scene.glb');
scene.traverse((object) => {
  object.renderOrder = object.material?.userData.inkpass?.order ?? 0;
  if (object.isSkinnedMesh) object.frustumCulled = false; // its bounds are those of its first pose
});

const look = new InkpassPass(scene, camera);
look.set({ scene: staging.scene });
look.time = staging.time;
if (staging.contact) {
  const texture = await new THREE.TextureLoader().loadAsync('demo/contact.png');
  look.contactShade = { ...staging.contact, texture: Object.assign(texture, { flipY: false }) };
}
await look.ready;
const composer = new EffectComposer(renderer);
composer.addPass(look);
document.title = look.name;
document.body.append(renderer.domElement);

function resize(width, height, pixelRatio) {
  for (const drawer of [renderer, composer]) {
    drawer.setPixelRatio(pixelRatio);
    drawer.setSize(width, height);
  }
  const aspect = width / height;
  Object.assign(camera, camera.isPerspectiveCamera ? { aspect } : { left: -camera.top * aspect, right: camera.top * aspect });
  camera.updateProjectionMatrix();
}

/** Keeps the near and the far plane close round the scene, with room for it to move. */
function fitPlanes() {
  const distance = camera.position.distanceTo(new THREE.Vector3(...staging.center));
  camera.far = distance + 4 * staging.radius;
  camera.near = camera.isPerspectiveCamera ? camera.far / 4000 : 0;
  camera.updateProjectionMatrix();
}

function play() {
  composer.addPass(new OutputPass());
  composer.addPass(new FXAAPass());
  const fill = () => resize(innerWidth, innerHeight, devicePixelRatio);
  addEventListener('resize', fill);
  fill();
  document.body.append(controlsOf(look));
  const orbit = new OrbitControls(camera, renderer.domElement);
  orbit.target.fromArray(staging.target);
  const mixer = new THREE.AnimationMixer(scene);
  for (const clip of animations) mixer.clipAction(clip).play();
  const clock = new THREE.Clock();
  renderer.setAnimationLoop(() => {
    const seconds = clock.getDelta();
    mixer.update(seconds);
    orbit.update();
    fitPlanes();
    composer.render(seconds);
  });
}

if (still) {
  resize(...staging.size, 1);
  composer.render(0);
} else {
  play();
}
