/** A position in the map's unit square, or in pixels from the corner of its window. */
interface MapPoint {
  x: number;
  y: number;
}

/** A film or a tag group. */
interface MapMarker extends MapPoint {
  /** A film's IMDb id, or a group's slug. */
  id: string;
  name: string;
  /** Another film on the map has the same title. */
  twin?: boolean;
  /** A diamond, a disc or a ring. */
  kind: "core" | "lit" | "plain";
  /** From 0 to 100: a film's score, or the root of a group's films as a part of the largest's. */
  size: number;
  /** From 0 to 100: how brightly it shines, if not by its size. */
  glow?: number;
  /** From 0 to 100: how much has been said of a film, which gives its radius. */
  fame?: number;
  answer?: string;
  /** Whether the film's score is fit to show. */
  scored?: boolean;
  /** The reasons for its verdict. */
  why?: string;
  district: number;
  /** -1 if it is in none. */
  quarter: number;
  /** The markers most like it. On the paper's map they are core films. */
  ties?: number[];
  facts: string;
  verdict: string;
  tags?: string;
  /** Other words by which it is found. */
  aliases?: string;
  year?: number;
  /** A film's groups, as indexes into the map's. */
  groups?: number[];
  /** The ids and titles of a group's surest films on the other map. */
  films?: [string, string][];
}

/** A point in the middle of the window, and a magnification: at 1 the whole map fits. */
interface MapPosition extends MapPoint {
  zoom: number;
}

interface MapRegion extends MapPosition {
  name: string;
  tint: number;
  /** A style's slug, its marks, and the markers to start with. */
  slug?: string;
  about?: string;
  landmarks?: number[];
  /** It is no place, but the films of no style. */
  scattered?: boolean;
}

interface MapGroup {
  id: string;
  name: string;
  aliases: string;
  /** How many of its films are on the map. */
  films: number;
}

/** One of the maps, as the build writes it. */
interface MapData {
  /** The most prominent first. Released scripts know the markers by this name. */
  /** Released scripts, which users may have copied, know the markers by this name. */
  spots: MapMarker[];
  streets: [number, number][];
  districts: MapRegion[];
  quarters: MapRegion[];
  groups: MapGroup[];
}

/** What is to be drawn. */
interface MapScene {
  view: "films" | "groups";
  /** The films are the paper's. */
  paper: boolean;
  /** Released scripts know the data by this name. */
  /** The map that is open, by its released name. */
  sheet: MapData;
  /** The markers that pass the filters, the most prominent first. */
  lit: MapMarker[];
  unlit: MapMarker[];
  chosen?: MapMarker;
  /** Those of the chosen marker. */
  ties: MapMarker[];
}

interface MapBox {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** How the map falls on a surface. */
interface MapLens {
  position: MapPosition;
  width: number;
  height: number;
  /** Pixels to the map's whole width and height. */
  scale: MapPoint;
  /** The pixels between markers, if they were spread evenly. */
  spacing: number;
  screenX(x: number): number;
  screenY(y: number): number;
  /** Whether a point of the map is in the window, or within margin pixels of it. */
  sees(point: MapPoint, margin: number): boolean;
  /** The radius of a marker in pixels. */
  radius(marker: MapMarker): number;
}

/** The lens of the window. */
interface MapCamera extends MapLens {
  /** The lens of a surface that holds the whole map and a margin in pixels. */
  overAll(zoom: number, margin: number): MapLens;
  /** Measures the window again, for a map of so many markers. */
  fit(markers: number): void;
  /** The position that puts a point of the map on the given pixel. */
  aim(point: MapPoint, pixel: MapPoint, zoom: number): MapPosition;
  jump(to: MapPosition): void;
  fly(to: MapPosition): void;
  /** Where the camera will come to rest. */
  goal(): MapPosition;
  /** The position after the map is moved by some pixels, and then magnified around one. */
  moved(by: MapPoint, factor?: number, around?: MapPoint): MapPosition;
}

interface MapGestures {
  tap(pixel: MapPoint): void;
  hover(pixel: MapPoint | undefined): void;
}

interface MapLabels {
  draw(scene: MapScene, obstacles: MapBox[], moving: boolean): void;
  /** What the label under a pixel names. */
  at(pixel: MapPoint): MapMarker | MapRegion | undefined;
}

/** Something that the find box offers. */
interface MapFind {
  name: string;
  note: string;
  aliases?: string;
  go(): void;
}

interface Atlas {
  mapCamera(city: HTMLElement, changed: () => void): MapCamera;
  /** held tells whether a finger or the mouse is down on the map. */
  mapGestures(city: HTMLElement, camera: MapCamera, on: MapGestures): { held(): boolean };
  /** Gives the function that draws a scene's haze, streets and lights, more roughly while the camera is moving. */
  mapLights(city: HTMLElement, camera: MapCamera): (scene: MapScene, moving: boolean) => void;
  mapLabels(layer: HTMLElement, camera: MapCamera): MapLabels;
  /** The content of a marker's card. href gives the address at which another marker is chosen. */
  mapCard(scene: MapScene, marker: MapMarker, words: DOMStringMap, href: (marker: MapMarker) => string): HTMLElement[];
  /** The content of a style's card. */
  mapStyleCard?(scene: MapScene, style: MapRegion, href: (marker: MapMarker) => string): HTMLElement[];
  /** Offers the view as SVG, and its lit markers as CSV. */
  mapSave?(holder: HTMLElement, camera: MapLens, scene: () => MapScene): void;
  /** Gives the function that sets what the box can find. */
  mapFind(input: HTMLInputElement, list: HTMLElement): (finds: MapFind[]) => void;
}
