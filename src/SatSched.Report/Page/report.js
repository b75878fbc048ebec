import { showBottlenecks } from "./bottlenecks.js";
import { showChanges, showRequired } from "./changes.js";
import { showCourse } from "./course.js";
import { showCoverage } from "./coverage.js";
import { showDetails } from "./details.js";
import { byId } from "./dom.js";
import { showHeadline } from "./headline.js";
import { WorldMap, dotsOf } from "./map.js";
import { Picker } from "./picker.js";
import { Plan } from "./plan.js";
import { showResources } from "./resources.js";
import { showStations } from "./stations.js";
import { TargetTable } from "./table.js";
import { Timeline } from "./timeline.js";

Plan.load().then((plan) => {
  const picker = new Picker(plan);
  showHeadline(plan);
  showRequired(plan, picker);
  if (plan.areas.length > 0 || plan.targets.some((target) => dotsOf(target).length > 0)) {
    new WorldMap(plan, picker);
  } else {
    byId("map-card").hidden = true;
    byId("subtitle").append(" · no map, since no target has coordinates");
  }

  showCoverage(plan, picker);
  new Timeline(plan, picker);
  showChanges(plan, picker);
  new TargetTable(plan, picker);
  showDetails(plan, picker);
  showResources(plan, picker);
  showStations(plan, picker);
  showBottlenecks(plan.data);
  showCourse(plan.data);
  document.body.ariaBusy = "false";
});
