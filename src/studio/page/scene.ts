// The 3D view in three.js. It draws only when something has changed.
import {
  Box3,
  BufferAttribute,
  BufferGeometry,
  DirectionalLight,
  Group,
  HemisphereLight,
  Mesh,
  MeshLambertMaterial,
  PerspectiveCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { at } from "../../base/lists.js";
import type { Size } from "../../report/chart.js";
import type { Piece } from "../work/explode.js";
import type { Solid, Solids, Surface } from "../work/solids.js";

/** Of the metal and of its cut. Neighbours take turns with the first two, so that a joint shows. */
const COLOURS = {
  even: ["#c07a45", "#f3d3b3"],
  odd: ["#9a5f33", "#d9ae83"],
  steel: ["#8f979e", "#c9ced3"],
  marked: ["#2b83c0", "#7fc0ea"],
} as const;
const VIEW_DEG = 20;
/** Onto the cut, and a little into the aperture. */
const FIRST_VIEW = new Vector3(-1, 0.3, 0.5);
/** Between the rings of a stack. */
const PARTS_VIEW = new Vector3(-1, 0.25, 0.2);
/** Over the near half, onto the far one's parting face. */
const HALVES_VIEW = new Vector3(-1, 0.9, 0.35);

export interface CutawayScene {
  show(solids?: Solids): void;
  /** From 0, assembled, to 1, fully apart. */
  spread(share: number): void;
  mark(id?: string): void;
  /** The id of the part at these shares of the canvas's width and height. */
  partAt(across: number, down: number): string | undefined;
  resize(size: Size): void;
  /** By radians, and by a factor of distance. */
  move(across: number, up: number, zoom: number): void;
  reset(): void;
  dispose(): void;
}

function geometryOf({ positionsMm, triangles, cutCount }: Surface): BufferGeometry {
  const geometry = new BufferGeometry()
    .setAttribute("position", new BufferAttribute(positionsMm, 3))
    .setIndex(new BufferAttribute(triangles, 1));
  geometry.addGroup(0, triangles.length - 3 * cutCount, 0);
  geometry.addGroup(triangles.length - 3 * cutCount, 3 * cutCount, 1);
  return geometry;
}

function viewOf({ pieces }: Solids): Vector3 {
  if (pieces.some(({ apartMm: [x] }) => x !== 0)) return HALVES_VIEW;
  return pieces.length > 1 ? PARTS_VIEW : FIRST_VIEW;
}

/** From where the whole box is seen, looking at its middle from `view`. */
function distanceFor(box: Box3, view: Vector3, aspect: number): number {
  const half = box.getSize(new Vector3()).multiplyScalar(0.5);
  const toward = view.clone().normalize();
  const right = new Vector3(0, 1, 0).cross(toward).normalize();
  const reach = ({ x, y, z }: Vector3): number => half.dot(new Vector3(Math.abs(x), Math.abs(y), Math.abs(z)));
  const widestMm = Math.max(reach(toward.clone().cross(right)), reach(right) / aspect);
  return widestMm / Math.tan((VIEW_DEG * Math.PI) / 360) + reach(toward);
}

export function startScene(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): CutawayScene {
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  renderer.setPixelRatio(devicePixelRatio);
  const paint = (name: keyof typeof COLOURS): MeshLambertMaterial[] =>
    COLOURS[name].map((color) => new MeshLambertMaterial({ color, flatShading: true }));
  const paints = { even: paint("even"), odd: paint("odd"), steel: paint("steel"), marked: paint("marked") };
  const [group, camera] = [new Group(), new PerspectiveCamera(VIEW_DEG)];
  const lamp = new DirectionalLight("#fff", 2);
  lamp.position.set(0.2, 0.5, 1);
  camera.add(lamp, lamp.target);
  const scene = new Scene().add(group, camera, new HemisphereLight("#fff", "#888", 2));
  const controls = new OrbitControls(camera, canvas);
  let shown: { mesh: Mesh; piece: Piece; solid: Solid }[] = [];
  let [view, fittedMm, apartShare, frame] = [FIRST_VIEW, 0, 0, 0];
  let markedId: string | undefined;

  /** Once for all the changes of one frame. */
  const draw = (): void => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => renderer.render(scene, camera));
  };
  /** Keeps the user's angle and zoom while the horn or the canvas changes size. */
  const fit = (): void => {
    draw();
    if (shown.length === 0) return;
    for (const { mesh, piece } of shown)
      mesh.position.fromArray(piece.apartMm).multiplyScalar(apartShare).add({ x: 0, y: 0, z: piece.shiftZMm });
    group.position.set(0, 0, 0);
    const box = new Box3().setFromObject(group);
    box.getCenter(group.position).negate();
    const distanceMm = distanceFor(box, view, camera.aspect);
    if (fittedMm === 0) {
      controls.target.set(0, 0, 0);
      camera.position.copy(view).setLength(distanceMm);
    } else for (const point of [camera.position, controls.target]) point.multiplyScalar(distanceMm / fittedMm);
    fittedMm = distanceMm;
    Object.assign(camera, { near: distanceMm / 100, far: 20 * distanceMm }).updateProjectionMatrix();
    controls.update();
  };
  const colour = (): void => {
    shown.forEach(({ mesh, solid: { id, aside } }, index) => {
      mesh.material = paints[id === markedId ? "marked" : aside ? "steel" : index % 2 ? "odd" : "even"];
    });
    draw();
  };
  const clear = (): void => {
    for (const { mesh } of shown) mesh.geometry.dispose();
    group.clear();
    shown = [];
  };
  controls.addEventListener("change", draw);
  return {
    show(own): void {
      clear();
      if (own) {
        const geometries = own.solids.map(geometryOf);
        shown = own.pieces.map((piece) => ({
          piece,
          solid: at(own.solids, piece.part),
          mesh: new Mesh(at(geometries, piece.part)),
        }));
        group.add(...shown.map(({ mesh }) => mesh));
        if (viewOf(own) !== view) [view, fittedMm] = [viewOf(own), 0];
      }
      colour();
      fit();
    },
    spread(share): void {
      apartShare = share;
      fit();
    },
    mark(id): void {
      markedId = id;
      colour();
    },
    partAt(across, down): string | undefined {
      const ray = new Raycaster();
      ray.setFromCamera(new Vector2(2 * across - 1, 1 - 2 * down), camera);
      const [hit] = ray.intersectObject(group);
      return shown.find(({ mesh }) => mesh === hit?.object)?.solid.id;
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
      fit();
    },
    dispose(): void {
      cancelAnimationFrame(frame);
      clear();
      for (const each of [controls, ...Object.values(paints).flat(), renderer]) each.dispose();
      // A browser allows a page only a few contexts, and frees old ones late.
      if (!context.isContextLost()) renderer.forceContextLoss();
    },
  };
}
