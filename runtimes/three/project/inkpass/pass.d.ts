import type { Camera, Color, Scene, Texture } from 'three';
import { Pass } from 'three/addons/postprocessing/Pass.js';

/** A choice is its name. */
export type Value = number | boolean | string | number[] | Color | Texture | null;

export interface Parameter {
  name: string;
  type: 'float' | 'int' | 'bool' | 'choice' | 'color' | 'vector' | 'image';
  help: string;
  range?: [number, number];
  slider?: [number, number];
  choices?: string[];
}

/** Draws a scene in the look. It takes the place of RenderPass in an EffectComposer. */
export class InkpassPass extends Pass {
  constructor(scene: Scene, camera: Camera);
  scene: Scene;
  camera: Camera;
  readonly name: string;
  readonly sections: { key: string; help: string; parameters: Parameter[] }[];
  /** The live values, by section and name. */
  parameters: Record<string, Record<string, Value>>;
  /** In seconds, for passes that move. */
  time: number;
  /** Whether the scene's fog, its lamps and the dimness of its sun are laid over the look. */
  gameLight: boolean;
  contactShade: { texture: Texture; corner: [number, number]; side: number } | null;
  /** Resolves once the look's images have loaded. */
  readonly ready: Promise<unknown>;
  set(sections: Record<string, Record<string, Value>>): void;
}
