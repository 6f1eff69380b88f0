// Shows the exported scene in some looks. With ?still, draws one picture at the exported size and time.
import * as THREE from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { EffectComposer } from 'three/addons/postprocessing/EffectComposer.js';
import { FXAAPass } from 'three/addons/postprocessing/FXAAPass.js';
import { OutputPass } from 'three/addons/postprocessing/OutputPass.js';
import { Controls } from './controls.js';
import files from './files.js';
import staging from './staging.js';

async function loadLooks(passes, scene, camera) {
  const contact = staging.contact && Object.assign(await new THREE.TextureLoader().loadAsync(files['contact.png']), { flipY: false });
  return Promise.all(passes.map(async (Pass) => {
    const look = Object.assign(new Pass(scene, camera), { time: staging.time, gameLight: false });
    look.set({ scene: staging.scene });
    if (contact) look.contactShade = { ...staging.contact, texture: contact };
    await look.ready;
    return look;
  }));
}

/** Keeps the near and the far plane close round the scene, with room for it to move. */
function fitPlanes(camera) {
  const distance = camera.position.distanceTo(new THREE.Vector3(...staging.center));
  camera.far = distance + 4 * staging.radius;
  camera.near = camera.isPerspectiveCamera ? camera.far / 4000 : 0;
  camera.updateProjectionMatrix();
}

/** `passes` are classes of InkpassPass. With `folded`, the sliders are out of sight at first. */
export async function show(passes, { folded = false } = {}) {
  const still = new URLSearchParams(location.search).has('still');
  const renderer = new THREE.WebGLRenderer({ alpha: true, preserveDrawingBuffer: still });
  const { scene, cameras: [camera], animations } = await new GLTFLoader().loadAsync(files['scene.glb']);
  scene.traverse((object) => {
    object.renderOrder = object.material?.userData.inkpass?.order ?? 0;
    if (object.isSkinnedMesh) object.frustumCulled = false; // its bounds are those of its first pose
  });
  const looks = await loadLooks(passes, scene, camera);
  const composer = new EffectComposer(renderer);
  looks.forEach((look, i) => composer.addPass(Object.assign(look, { enabled: i === 0 })));
  document.title = looks[0].name;
  document.body.style.cssText = 'margin: 0; overflow: hidden';
  document.body.append(renderer.domElement);
  renderer.domElement.style.display = 'block';

  function resize(width, height, pixelRatio) {
    for (const drawer of [renderer, composer]) {
      drawer.setPixelRatio(pixelRatio);
      drawer.setSize(width, height);
    }
    const aspect = width / height;
    Object.assign(camera, camera.isPerspectiveCamera ? { aspect } : { left: -camera.top * aspect, right: camera.top * aspect });
    // On a tall screen the view widens, to keep the middle square of the exported one.
    camera.zoom = Math.min(aspect / Math.min(staging.size[0] / staging.size[1], 1), 1);
    camera.updateProjectionMatrix();
  }
  if (still) {
    resize(...staging.size, 1);
    composer.render(0);
    return;
  }

  composer.addPass(new OutputPass());
  composer.addPass(new FXAAPass());
  const fill = () => resize(Math.max(innerWidth, 1), Math.max(innerHeight, 1), Math.min(devicePixelRatio, 2));
  addEventListener('resize', fill);
  fill();
  const mixer = new THREE.AnimationMixer(scene);
  const play = (clip) => {
    mixer.stopAllAction();
    if (clip) mixer.clipAction(clip).play();
  };
  const playing = animations.find(({ name }) => name === staging.clip);
  play(playing);
  const controls = new Controls({ looks, clips: animations, playing, play, folded });
  const orbit = new OrbitControls(camera, renderer.domElement);
  orbit.target.fromArray(staging.target);

  let plain = false;
  /** For a device that cannot draw the look. */
  const giveUp = (error) => {
    plain = true;
    controls.say(`Shown without its look. ${error.message}`);
    scene.background = new THREE.Color(...staging.scene.horizon);
    scene.add(new THREE.AmbientLight('white', 1.5));
    renderer.setRenderTarget(null);
  };
  renderer.debug.onShaderError = () => { throw new Error('A shader does not compile on this device.'); };
  renderer.domElement.addEventListener('webglcontextlost', () => controls.say('The graphics driver stopped. Load the page again.'));
  let before = performance.now();
  renderer.setAnimationLoop(() => {
    const now = performance.now();
    const seconds = (now - before) / 1000;
    before = now;
    mixer.update(seconds);
    orbit.update();
    fitPlanes(camera);
    if (plain) return renderer.render(scene, camera);
    try {
      return composer.render(seconds);
    } catch (error) {
      return giveUp(error);
    }
  });
}
