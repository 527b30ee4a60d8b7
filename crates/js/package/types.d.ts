// Each function is the command of its name. Its options are that command's flags, and its result is the JSON.

/** Degrees of latitude and longitude. */
export type Place = readonly [lat: number, lon: number] | string;
/** With its unit, as in "30deg", "1500km", "600m" or "0.5R". */
export type Length = string;

type Cell = number | string | boolean | bigint | null | undefined;
/** Columns such as `{ lat, lon }`, rows, or a file. A string is a path, in Node. */
export type Table = Record<string, ArrayLike<Cell>> | readonly object[] | Blob | ArrayBuffer | Uint8Array | string;
/** A JPEG, PNG or WebP file, or pixels such as an `ImageData`. */
export type Image =
  { data: Uint8Array | Uint8ClampedArray; width: number; height: number } | Blob | ArrayBuffer | Uint8Array | string;

export interface Control {
  /** Stops the work at once, and rejects the promise with its reason. */
  signal?: AbortSignal;
  /** Gets the fraction of a search that is done. */
  onProgress?: (fraction: number) => void;
  /** Gets each note, and each of the first skipped rows. */
  onWarning?: (message: string) => void;
}

export interface TableOptions extends Control {
  columns?: string | readonly (string | number)[];
  layout?: string;
  units?: string;
  name?: string | number;
  sheet?: string | number;
  separator?: string;
  headerLine?: number;
  encoding?: string;
  positive?: "east" | "west";
  letterO?: "east" | "west";
  latPositive?: "north" | "south";
  totals?: "keep" | "skip";
  axial?: boolean;
  azimuth?: string | number;
  frame?: "equatorial" | "galactic" | "ecliptic";
  body?: string;
}

export interface ReadOptions extends TableOptions {
  where?: string | readonly string[];
}

export interface CircleOptions extends ReadOptions {
  /** A GeoJSON polygon, or in Node its path. */
  within?: object | string;
  invert?: boolean;
  edges?: "flat" | "geodesic";
  projection?: "globe" | "stereonet" | "equal-angle" | "equal-area" | "lon-lat";
}

export interface DetectOptions extends CircleOptions {
  auto?: boolean;
  /** A length, "great" or "any". */
  radius?: Length;
  circles?: number;
  /** A position, or a point's name. */
  through?: Place;
  tolerance?: Length;
  dtheta?: number;
  ds?: number;
  grid?: "equal-area" | "uniform";
  dphi?: number;
  voting?: "crossed" | "sampled";
  normalizeArea?: boolean;
}

export interface FitOptions extends CircleOptions {
  weight?: string | number;
  sigma?: string | number;
  groupBy?: string | number;
  sharedAxis?: boolean;
}

export interface SurfaceOptions extends Control {
  body?: string;
  spheroid?: string | readonly [equatorialKm: number, polarKm: number];
}

export interface PhotoOptions extends Control {
  dtheta?: number;
  ds?: number;
  up?: Place;
}

export interface Position {
  lat: number;
  lon: number;
}

/** A least-squares circle, with the ellipse of its centre. The sky has no km. */
export interface Fit extends Position {
  radius_deg: number;
  radius_km?: number;
  rms_deg: number;
  rms_km?: number;
  sigma_major_deg: number;
  sigma_minor_deg: number;
  sigma_bearing_deg: number;
  sigma_radius_deg?: number;
  [field: string]: unknown;
}

export interface Circle extends Position {
  radius_deg: number;
  radius_km?: number;
  tolerance_deg: number;
  width_deg?: number;
  width_km?: number;
  /** Indices among the points that were read, which leave out the skipped rows. */
  members: number[];
  membership?: number[];
  residuals_deg: number[];
  fit?: Fit;
  log10_false_alarms: number;
  significant: boolean;
  chance: string;
  arcs: { start: Position; end: Position; sweep_deg: number; points: number }[];
  [field: string]: unknown;
}

export interface Detection {
  version: number;
  points: number;
  notes: string[];
  circles: Circle[];
}

export interface Fits {
  version: number;
  points: number;
  notes: string[];
  fits: { group: string; points: number; great?: Fit; small?: Fit; p_small?: number; prefer?: "great" | "small" }[];
  axis?: Position;
}

export interface Points {
  points: (Position & { name: string; index?: number })[];
  /** The first row of a table in memory is line 1. */
  skipped: { line: number; reason: string }[];
  notes: string[];
}

export interface Photo {
  version: number;
  notes: string[];
  up: Position | null;
  up_sigma_deg: number | null;
  tilt_deg: number | null;
  pitch_deg: number | null;
  roll_deg: number | null;
  horizon: { highest: Position } | null;
  vanishing_points: (Position & { lines: number[] })[];
  lines: { pole: Position; start: Position; end: Position; length_deg: number; points: number }[];
}

export interface Measured {
  explanation: string;
  [field: string]: unknown;
}

/** With a `format`, it gives that file in place of the JSON. */
interface Command<Arguments extends unknown[], Options, Result, Text, Binary = never> {
  (...words: [...Arguments, options?: Options & { format?: "json" }]): Promise<Result>;
  (...words: [...Arguments, options: Options & { format: Text | "table" }]): Promise<string>;
  (...words: [...Arguments, options: Options & { format: Binary }]): Promise<Uint8Array>;
}

type Exports = "csv" | "geojson" | "kml" | "svg";
type CircleArgument = readonly [lat: number, lon: number, radius: Length] | string;

/** Finds the circles among points. With `auto` it needs no other settings. */
export const detect: Command<[data: Table], DetectOptions, Detection, Exports, "cocircle">;
/** Fits a great and a small circle to points that all belong. */
export const fit: Command<[data: Table], FitOptions, Fits, Exports, "cocircle">;
/** Reads the points, as `cocircle points` does. */
export const read: Command<[data: Table], ReadOptions, Points, never>;
/** Finds the lines, vanishing points and tilt of a 360° photo. */
export const photo: Command<[image: Image], PhotoOptions, Photo, "csv", "png">;
/** Fixes a position from stations with distances or bearings. */
export const fix: Command<
  [stations: Table],
  TableOptions & SurfaceOptions,
  Measured & { solutions: Position[] },
  never
>;
/** Finds where two circles meet. */
export const intersect: Command<
  [first: CircleArgument, second: CircleArgument],
  Control & { body?: string },
  Measured & { relation: string; points: Position[] },
  never
>;
/** Tells on which side of a line a point lies, and how far. */
export const side: Command<
  [from: Place, to: Place, point: Place],
  SurfaceOptions,
  Measured & { side: string; distance_deg?: number; distance_km?: number },
  never
>;
/** Draws the circle of all points at one distance from a centre. */
export const range: Command<
  [center: Place, radius: Length],
  SurfaceOptions,
  Measured & { outline: Position[] },
  "geojson" | "kml"
>;
