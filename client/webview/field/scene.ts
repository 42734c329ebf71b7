import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry.js';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray.js';
import vtkLookupTable from '@kitware/vtk.js/Common/Core/LookupTable.js';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData.js';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor.js';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper.js';
import vtkGenericRenderWindow from '@kitware/vtk.js/Rendering/Misc/GenericRenderWindow.js';
import { BANDS } from './bands.ts';
import type { Contour } from './quantities.ts';
import { Triad } from './triad.ts';

type Vector = [number, number, number];

export interface Viewpoint {
  position: Vector;
  focalPoint: Vector;
  viewUp: Vector;
  parallelScale: number;
}

/** The part of the view that a fitted model fills. */
const FILL = 0.92;
/** A model thinner than this part of its diagonal is a slice in plane strain or plane stress. */
const FLAT = 0.03;
/** Drawn pixels to a CSS pixel. At 1, the edges of a fine mesh would hide its contours. */
const LEAST_DENSITY = 2;
/** A range this small a part of the values is round-off, and is drawn in one colour. */
const UNIFORM = 1e-5;

/** A contoured surface that the mouse turns, pans and zooms. The page's background shows through. */
export class Scene {
  readonly #container: HTMLElement;
  readonly #window = vtkGenericRenderWindow.newInstance({ background: [0, 0, 0, 0], listenWindowResize: false });
  readonly #renderer = this.#window.getRenderer();
  readonly #camera = this.#renderer.getActiveCamera();
  readonly #surface = vtkPolyData.newInstance();
  readonly #mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true });
  readonly #actor = vtkActor.newInstance();
  readonly #triad = new Triad();
  /** Until the user moves the camera, it keeps the whole model in view. */
  #fitting = true;

  constructor(container: HTMLElement, onMove: (viewpoint: Viewpoint) => void) {
    if (!document.createElement('canvas').getContext('webgl2')) {
      throw new Error('The 3-D view needs WebGL 2, which this window does not offer.');
    }
    const colors = vtkLookupTable.newInstance();
    const values = Uint8Array.from(BANDS.flatMap((color) => [...color, 255]));
    colors.setTable(vtkDataArray.newInstance({ numberOfComponents: 4, values }));
    this.#mapper.setLookupTable(colors);
    this.#mapper.setInputData(this.#surface);
    this.#actor.setMapper(this.#mapper);
    // Mostly ambient light, so that a face keeps the legend's colour however it is turned.
    this.#actor.getProperty().set({ ambient: 0.65, diffuse: 0.37, edgeColor: [0.08, 0.08, 0.14] });
    this.#renderer.addActor(this.#actor);
    this.#camera.setParallelProjection(true);

    this.#container = container;
    this.#window.setContainer(container);
    container.append(this.#triad.element);
    this.#camera.onModified(() => this.#triad.draw(...this.#screenAxes()));
    const interactor = this.#window.getInteractor();
    interactor.onStartAnimation(() => (this.#fitting = false));
    interactor.onEndAnimation(() => onMove(this.#viewpoint()));
    new ResizeObserver(() => {
      if (container.clientWidth === 0 || container.clientHeight === 0) return;
      this.#frame();
      const density = Math.max(LEAST_DENSITY, devicePixelRatio);
      const size = [container.clientWidth, container.clientHeight].map((length) => Math.round(density * length));
      this.#window.getApiSpecificRenderWindow().setSize(size[0], size[1]);
      this.#window.getRenderWindow().render();
    }).observe(container);
  }

  setCells(faces: Uint32Array, lines: Uint32Array): void {
    this.#surface.getPolys().setData(faces);
    this.#surface.getLines().setData(lines);
  }

  draw(points: Float32Array, { values, min, max }: Contour, edges: boolean): void {
    this.#surface.getPoints().setData(points, 3);
    this.#surface.getPointData().setScalars(vtkDataArray.newInstance({ name: 'contour', values }));
    this.#surface.modified();
    const uniform = max - min <= UNIFORM * Math.abs(max);
    const bandWidth = (uniform ? Math.abs(min) || 1 : max - min) / BANDS.length;
    // VTK's range runs from the middle of the first band to the middle of the last.
    this.#mapper.setScalarRange(min + 0.5 * bandWidth, min + (BANDS.length - 0.5) * bandWidth);
    this.#actor.getProperty().setEdgeVisibility(edges);
    this.#frame();
    this.#window.getRenderWindow().render();
  }

  /** Takes a viewpoint, or else looks along the thinnest side of a model of this size, obliquely unless it is flat. */
  look(viewpoint: Viewpoint | undefined, size: number[]): void {
    this.#fitting = !viewpoint;
    const thin = size[2] <= 2 * Math.min(size[0], size[1]) ? 2 : Number(size[1] < size[0]);
    const flat = size[thin] < FLAT * Math.hypot(...size);
    const position: Vector = flat ? [0, 0, 0] : [0.35, 0.3, 0.35];
    position[thin] = 1;
    const viewUp: Vector = thin === 1 ? [0, 0, -1] : [0, 1, 0];
    this.#camera.set(viewpoint ?? { position, focalPoint: [0, 0, 0], viewUp });
    this.#camera.orthogonalizeViewUp();
  }

  #viewpoint(): Viewpoint {
    return this.#camera.get('position', 'focalPoint', 'viewUp', 'parallelScale') as Viewpoint;
  }

  #screenAxes(): [right: number[], up: number[]] {
    const rows = Array.from(this.#camera.getViewMatrix());
    return [rows.slice(0, 3), rows.slice(4, 7)];
  }

  /** VTK fits the bounding sphere; the projected bounding box leaves less empty space. */
  #frame(): void {
    if (this.#fitting) {
      this.#renderer.resetCamera();
      const bounds = this.#surface.getBounds();
      const [width, height] = this.#screenAxes().map((direction) =>
        direction.reduce((sum, part, axis) => sum + Math.abs(part) * (bounds[2 * axis + 1] - bounds[2 * axis]), 0),
      );
      const aspect = this.#container.clientWidth / this.#container.clientHeight || 1;
      this.#camera.setParallelScale(Math.max(height, width / aspect) / (2 * FILL));
    }
    this.#renderer.resetCameraClippingRange();
    this.#renderer.updateLightsGeometryToFollowCamera();
  }
}
