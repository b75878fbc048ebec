// Rebuilds the report's vendored libraries, world map and their licences: npm ci && npm run bundle
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { quantize } from "topojson-client";
import * as topology from "topojson-simplify";

const vendor = "../src/SatSched.Report/Vendor";

/** Bends and islands below these areas are dropped. In steradians: 1e-6 is about 40 square km. */
const leastBend = 1e-6;
const leastIsland = 2e-6;

/** @param {string} name */
function licenceOf(name) {
  const folder = `node_modules/${name}`;
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!file) {
    throw new Error(`${name} has no licence file`);
  }

  const { version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n`;
}

const { metafile } = await build({
  entryPoints: ["libraries.js"],
  outfile: `${vendor}/libraries.js`,
  bundle: true,
  minify: true,
  globalName: "libraries",
  metafile: true,
});
copyFileSync("node_modules/uplot/dist/uPlot.min.css", `${vendor}/libraries.css`);

const atlas = JSON.parse(readFileSync("node_modules/world-atlas/countries-50m.json", "utf8"));
const coarse = topology.simplify(topology.presimplify(atlas, topology.sphericalTriangleArea), leastBend);

// The published type of a ring's weigher lacks its second parameter.
const areaOf = /** @type {topology.RingWeighter} */ (topology.sphericalRingArea);
const world = quantize(topology.filter(coarse, topology.filterWeight(coarse, leastIsland, areaOf)), 36000);
const shapes = JSON.stringify(world, (key, value) => (key === "properties" || key === "id" ? undefined : value));
writeFileSync(`${vendor}/world.js`, `var world=${shapes};\n`);

const packages = Object.values(metafile.outputs)
  .flatMap((output) => Object.keys(output.inputs))
  .flatMap((path) => path.match(/(?<=node_modules\/)[^/]+/) ?? []);
const licences = [...new Set([...packages, "world-atlas"])].sort().map(licenceOf);
const mapCredit = "The map is from Natural Earth, in the public domain.\n";
writeFileSync(`${vendor}/LICENSES.txt`, [mapCredit, ...licences].join("\n"));
