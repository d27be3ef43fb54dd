/** A position in the map's unit square, or in pixels from the corner of its window. */
interface MapPoint {
  x: number;
  y: number;
}

/** A film or a tag group. */
interface MapSpot extends MapPoint {
  /** A film's IMDb id, or a group's slug. */
  id: string;
  name: string;
  /** Another film on the map has the same title. */
  twin?: boolean;
  kind: "core" | "lit" | "plain";
  /** From 0 to 100: a film's score, or the root of a group's films as a part of the largest's. */
  size: number;
  /** From 0 to 100: how much a group leans to the genre. A film glows by its size. */
  glow?: number;
  district: number;
  /** -1 on a map without quarters. */
  quarter: number;
  /** The spots of a film's nearest core films, or of the groups most like a group. */
  ties?: number[];
  facts: string;
  verdict: string;
  tags?: string;
  /** Other words by which it is found. */
  aliases?: string;
  year?: number;
  /** A film's groups, as indexes into the sheet's. */
  groups?: number[];
  /** The ids and titles of a group's highest-scoring films on the other map. */
  films?: [string, string][];
}

/** A point in the middle of the window, and a magnification: at 1 the whole map fits. */
interface MapPosition extends MapPoint {
  zoom: number;
}

interface MapRegion extends MapPosition {
  name: string;
  tint: number;
}

interface MapGroup {
  id: string;
  name: string;
  aliases: string;
  /** How many of its films are on the map. */
  films: number;
}

/** One of the two maps, as the build writes it. */
interface MapSheet {
  /** The most prominent first. */
  spots: MapSpot[];
  streets: [number, number][];
  districts: MapRegion[];
  quarters: MapRegion[];
  groups: MapGroup[];
}

/** What is to be drawn. */
interface MapScene {
  view: "films" | "groups";
  sheet: MapSheet;
  /** The spots that pass the filters, in the sheet's order. */
  lit: MapSpot[];
  unlit: MapSpot[];
  chosen?: MapSpot;
  /** Those of the chosen spot. */
  ties: MapSpot[];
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
  /** The pixels between spots, if they were spread evenly. */
  spacing: number;
  screenX(x: number): number;
  screenY(y: number): number;
  /** Whether a point of the map is in the window, or within margin pixels of it. */
  sees(point: MapPoint, margin: number): boolean;
  /** The radius of a spot in pixels. */
  radius(spot: MapSpot): number;
}

/** The lens of the window. */
interface MapCamera extends MapLens {
  /** The lens of a surface that holds the whole map and a margin in pixels. */
  overAll(zoom: number, margin: number): MapLens;
  /** Measures the window again, for a map of so many spots. */
  fit(spots: number): void;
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
  at(pixel: MapPoint): MapSpot | MapRegion | undefined;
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
  /** The content of a spot's card. href gives the address at which another spot is chosen. */
  mapCard(scene: MapScene, spot: MapSpot, words: DOMStringMap, href: (spot: MapSpot) => string): HTMLElement[];
  /** Gives the function that sets what the box can find. */
  mapFind(input: HTMLInputElement, list: HTMLElement): (finds: MapFind[]) => void;
}
