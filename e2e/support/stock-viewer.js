// Runs in the browser: 3d-tiles-renderer on three.js, set up as their own documentation says. It imports nothing of ours.
import { TilesRenderer } from "3d-tiles-renderer";
import { GLTFExtensionsPlugin } from "3d-tiles-renderer/plugins";
import { AmbientLight, PerspectiveCamera, Raycaster, Scene, Vector2, WebGLRenderer } from "three";
import { MeshoptDecoder } from "three/examples/jsm/libs/meshopt_decoder.module.js";

const renderer = new WebGLRenderer({ preserveDrawingBuffer: true });
renderer.setSize(innerWidth, innerHeight);
document.body.append(renderer.domElement);

const camera = new PerspectiveCamera(45, innerWidth / innerHeight, 1, 5000);
const tiles = new TilesRenderer("/tileset.json");
tiles.registerPlugin(new GLTFExtensionsPlugin({ meshoptDecoder: MeshoptDecoder }));
tiles.errorTarget = 1;
tiles.setCamera(camera);
tiles.setResolutionFromRenderer(camera, renderer);
const scene = new Scene().add(tiles.group, new AmbientLight(0xffffff, 3));

/** Looks straight down from a point, and draws a frame. */
window.drawFrom = ([x, y, z]) => {
  camera.position.set(x, y, z);
  camera.updateMatrixWorld();
  tiles.update();
  renderer.render(scene, camera);
  return [...tiles.visibleTiles].map((tile) => tile.content.uri).sort();
};

/** The GlobalId in the middle of the picture, by way of the glTF metadata extensions. */
window.pickMiddle = () => {
  const raycaster = new Raycaster();
  raycaster.setFromCamera(new Vector2(), camera);
  const [{ object, faceIndex, barycoord }] = raycaster.intersectObject(tiles.group);
  const { meshFeatures, structuralMetadata } = object.userData;
  const [feature] = meshFeatures.getFeatures(faceIndex, barycoord);
  return structuralMetadata.getPropertyTableData(0, feature).GlobalId;
};
