import * as THREE from 'three';
import { Pass } from 'three/addons/postprocessing/Pass.js';
import { drawFrame } from './draws.js';
import { Frame } from './frame.js';
import { Gpu } from './gpu.js';
import images from './images.js';
import look from './look.js';

/** Draws a scene in the look. It takes the place of RenderPass in an EffectComposer. */
export class InkpassPass extends Pass {
  name = look.name;
  /** What can be set: for each section, its parameters with their types, ranges and help. */
  sections = look.sections;
  /** The live values, as in `parameters.surface.bands = 4`. Colours are THREE.Color, and choices are their names. */
  parameters = Object.create(null);
  /** In seconds, for passes that move. It runs on with each frame. */
  time = 0;
  /** A picture of the soft shade on the ground: `{ texture, corner: [x, z], side }`. */
  contactShade = null;
  /** Whether the scene's fog, its lamps and the dimness of its sun are laid over the look. Otherwise it is lit as in Inkpass. */
  gameLight = true;
  /** Resolves once the look's images have loaded. */
  ready;

  #gpu = null;
  #size = [1, 1];
  #images = [];
  #memory = {}; // what one frame measured for the next

  constructor(scene, camera) {
    super();
    Object.assign(this, { scene, camera, needsSwap: false });
    const loading = [];
    for (const { key, parameters } of look.sections) {
      this.parameters[key] = Object.fromEntries(parameters.map(({ name, type, value }) => {
        if (type === 'image' && value) loading.push(this.#load(value).then((texture) => (this.parameters[key][name] ??= texture)));
        return [name, type === 'color' ? new THREE.Color(...value) : type === 'image' ? null : structuredClone(value)];
      }));
    }
    this.ready = Promise.all(loading);
  }

  /** Sets many values, as in `set({ surface: { bands: 4, shade: '#8080c0' } })`. */
  set(sections) {
    for (const [key, values] of Object.entries(sections)) {
      for (const [name, value] of Object.entries(values)) {
        const own = this.parameters[key];
        if (!own || !Object.hasOwn(own, name)) throw new Error(`The look has no parameter ${key}.${name}`);
        if (own[name]?.isColor) own[name].set(...[value].flat());
        else own[name] = Array.isArray(value) ? [...value] : value;
      }
    }
  }

  setSize(width, height) {
    this.#size = [width, height].map((side) => Math.max(Math.floor(side), 1));
  }

  render(renderer, writeBuffer, readBuffer, seconds = 0) {
    this.time += seconds;
    this.#gpu ??= new Gpu(renderer);
    this.#gpu.resize(this.#size);
    const frame = new Frame(this, this.#uniformValues(), this.#gpu, this.#memory);
    drawFrame(frame, this.#gpu, this.renderToScreen ? null : readBuffer);
  }

  dispose() {
    this.#gpu?.dispose();
    this.#gpu = null;
    for (const texture of this.#images) texture.dispose();
  }

  async #load(file) {
    const texture = await new THREE.TextureLoader().loadAsync(images[file]);
    this.#images.push(texture);
    const wrap = THREE.RepeatWrapping;
    return Object.assign(texture, { flipY: false, colorSpace: THREE.SRGBColorSpace, wrapS: wrap, wrapT: wrap });
  }

  /** By section, and then by the name of the uniform. */
  #uniformValues() {
    return Object.fromEntries(look.sections.map(({ key, parameters }) => [key, Object.fromEntries(parameters.map((parameter) => {
      const value = parameter.fixed ? parameter.value : this.parameters[key][parameter.name];
      switch (parameter.type) {
        case 'choice': return [parameter.uniform, Math.max(parameter.choices.indexOf(value), 0)];
        case 'color': return [parameter.uniform, new THREE.Color(value).toArray()];
        case 'image': return [parameter.uniform, value ?? this.#gpu.white];
        default: return [parameter.uniform, value];
      }
    }))]));
  }
}
