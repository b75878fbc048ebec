// The globals that the vendored scripts define.
declare const libraries: typeof import("./libraries.js");

declare const world: import("topojson-specification").Topology<{
  land: import("topojson-specification").GeometryCollection;
  countries: import("topojson-specification").GeometryCollection;
}>;

type Plot = import("uplot");
type PlotAxis = import("uplot").Axis;
type PlotSeries = import("uplot").Series;
type ZoomTransform = import("d3-zoom").ZoomTransform;
