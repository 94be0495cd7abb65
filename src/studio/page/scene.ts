// The cutaway in three.js. It draws only when something has changed.
import {
  BufferAttribute,
  BufferGeometry,
  Color,
  DirectionalLight,
  HemisphereLight,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  Mesh as SceneMesh,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { cornersOf, type Mesh, triangleCount } from "../../mesh/mesh.js";
import type { Size } from "../../report/chart.js";

const [METAL, CUT] = [new Color("#c07a45"), new Color("#f3d3b3")];
const VIEW_DEG = 20;
/** Onto the cut, and a little into the aperture. */
const FIRST_VIEW = new Vector3(-1, 0.3, 0.5);

export interface CutawayScene {
  show(mesh: Mesh): void;
  resize(size: Size): void;
  /** By radians, and by a factor of distance. */
  move(across: number, up: number, zoom: number): void;
  reset(): void;
  dispose(): void;
}

/** Each triangle has its own corners, so that edges stay sharp and the cut has a colour of its own. */
function geometryOf(mesh: Mesh): BufferGeometry {
  const [positions, colours] = [new Float32Array(9 * triangleCount(mesh)), new Float32Array(9 * triangleCount(mesh))];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = cornersOf(mesh, triangle);
    const colour = corners.every(([x]) => Math.abs(x) < 1e-6) ? CUT : METAL;
    corners.forEach((corner, index) => {
      positions.set(corner, 9 * triangle + 3 * index);
      colour.toArray(colours, 9 * triangle + 3 * index);
    });
  }
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("color", new BufferAttribute(colours, 3));
  geometry.computeVertexNormals();
  geometry.center().computeBoundingBox();
  return geometry;
}

/** Undefined without WebGL. */
export function startScene(canvas: HTMLCanvasElement): CutawayScene | undefined {
  const context = canvas.getContext("webgl2", { antialias: true, alpha: true });
  if (!context) return undefined;
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.setPixelRatio(devicePixelRatio);
  const solid = new SceneMesh(new BufferGeometry(), new MeshLambertMaterial({ vertexColors: true }));
  const camera = new PerspectiveCamera(VIEW_DEG);
  const lamp = new DirectionalLight("#fff", 2);
  lamp.position.set(0.2, 0.5, 1);
  camera.add(lamp, lamp.target);
  const scene = new Scene().add(solid, camera, new HemisphereLight("#fff", "#888", 2));
  const controls = new OrbitControls(camera, canvas);
  let fittedMm = 0;
  const draw = (): void => renderer.render(scene, camera);
  /** Keeps the user's angle and zoom while the horn or the canvas changes size. */
  const fit = (): void => {
    if (!solid.geometry.boundingBox) return;
    const { y, z } = solid.geometry.boundingBox.getSize(new Vector3());
    const distanceMm =
      (0.62 * Math.max(1.25 * y + 0.12 * z, (z + 0.4 * y) / camera.aspect)) / Math.tan((VIEW_DEG * Math.PI) / 360);
    if (fittedMm === 0) camera.position.copy(FIRST_VIEW).setLength(distanceMm);
    else camera.position.multiplyScalar(distanceMm / fittedMm);
    fittedMm = distanceMm;
    Object.assign(camera, { near: distanceMm / 100, far: 20 * distanceMm }).updateProjectionMatrix();
    controls.update();
    draw();
  };
  controls.addEventListener("change", draw);
  return {
    show(mesh): void {
      solid.geometry.dispose();
      solid.geometry = geometryOf(mesh);
      fit();
    },
    resize({ width, height }): void {
      renderer.setSize(width, height, false);
      camera.aspect = width / height;
      fit();
    },
    move(across, up, zoom): void {
      controls.rotateLeft(across);
      controls.rotateUp(up);
      controls.dollyIn(zoom);
    },
    reset(): void {
      fittedMm = 0;
      controls.target.set(0, 0, 0);
      fit();
    },
    dispose(): void {
      for (const each of [controls, solid.geometry, solid.material, renderer]) each.dispose();
      renderer.forceContextLoss();
    },
  };
}
